using System.Buffers;
using System.Globalization;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Autonomy.RobotX;

/// <summary>Makes the RobotX heartbeat from the vessel's position, and passes the task reports, each type at most once a second. Nothing else leaves it.</summary>
[Step("robotx", NeverBlocks = true)]
internal sealed class RobotXStep(RobotXStep.Options options, TimeProvider clock, IPlugins plugins) : ITransform, IWakes
{
    private const int MostTypes = 32;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly Protocol _sentences = plugins.FindProtocol(Sentence.ProtocolName) ?? throw new InvalidOperationException("it needs the Nmea0183 plugin");
    private readonly Source _source = new("robotx", "");
    private readonly Decoders _decoders = new();
    private readonly Record _record = new();
    private readonly RecentReadings _known = new();
    private readonly Readings _nothing = new();
    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly RecentTable<Label, Turn> _turns = new(MostTypes);
    private (Value Mode, Value Auv) _state = ((int)options.Mode, (int)options.Auv);
    private TimeSpan? _beatDue;

    /// <summary>How far the time stamps of the messages are from our clock, as in a replay.</summary>
    private TimeSpan _skew;

    public enum SystemMode
    {
        Remote = 1,
        Autonomous,
    }

    public enum AuvStatus
    {
        Stowed = 1,
        Deployed,
        Recovered,
        Fault,
        Killed,
    }

    public sealed record Options : ICheckedOptions, IConvertingOptions
    {
        /// <summary>The five characters that the Technical Director has assigned.</summary>
        [MainOption]
        public required string Team { get; init; }

        /// <summary>The vessel's mode, until an RXHRB from its controller says otherwise.</summary>
        public SystemMode Mode { get; init; } = SystemMode.Remote;

        /// <summary>The underwater vehicle's status, in the same way.</summary>
        public AuvStatus Auv { get; init; } = AuvStatus.Stowed;

        string IConvertingOptions.Produces => Sentence.ProtocolName;

        public void Check(OptionCheck check)
        {
            if (Team.Length != 5 || !Team.All(char.IsAsciiLetterOrDigit))
            {
                check.Error(nameof(Team), "a team ID is five letters or digits, such as AUVSI");
            }
        }
    }

    public TimeSpan? Due
    {
        get
        {
            var due = _beatDue ??= clock.GetUptime() + Second;
            _turns.ForEach(turn => due = turn.Waiting.Count > 0 && turn.FreeAt < due ? turn.FreeAt : due);
            return due;
        }
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        var decoded = _decoders.Decode(message, _record);
        if (!decoded.IsPass)
        {
            return decoded;
        }

        var isOurs = _record is { Protocol: Sentence.ProtocolName, Talker: "RX" } && !message.Protocol.HoldsRecords;
        if (isOurs && _record.Type != "HRB")
        {
            return Queue(message, emitter);
        }

        if (isOurs)
        {
            _state = (Or(_record.Fields["mode"], _state.Mode), Or(_record.Fields["auv"], _state.Auv));
        }

        _skew = message.Time - clock.GetUtcNow().UtcDateTime;
        _known.Update(_record.Readings, Moment.Of(message));
        return Verdict.Consumed;
    }

    public void Wake(Emitter emitter)
    {
        var now = clock.GetUptime();
        if (now >= _beatDue)
        {
            // The next is timed from this one, so that a late beat is never followed by an early one.
            _beatDue = now + Second;
            Beat(emitter);
        }

        _turns.ForEach(turn => turn.Send(now, emitter));
    }

    private static Value Or(Value given, Value before) => given.IsNull ? before : given;

    // A report that comes too soon may correct the last, so it waits its turn.
    private Verdict Queue(in Message report, Emitter emitter)
    {
        if (!_turns.TryGet(report.Type, out var turn))
        {
            _turns.Set(report.Type, turn = new Turn());
        }

        emitter.Count(turn.Waiting.Count > 0 ? Verdict.Drop(DropReasons.Superseded) : Verdict.Pass);
        turn.Waiting.Clear();
        turn.Waiting.Add(report);
        turn.Send(clock.GetUptime(), emitter);
        return Verdict.Consumed;
    }

    private void Beat(Emitter emitter)
    {
        var now = new Moment(clock.GetUptime(), clock.GetUtcNow().UtcDateTime + _skew);
        _known.Update(_nothing, now);
        var (local, position) = ((_known.Clock() ?? now.Time) + RobotXSentences.Hawaii, _known[Reading.Position]);

        // A computer that has booted in 1970 does not know the time.
        var isTimeKnown = local.Year is >= 2000 and < 2080;
        var fields = new Fields
        {
            { "date", isTimeKnown ? local.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) : null },
            { "time", isTimeKnown ? local.ToString("HH:mm:ss", CultureInfo.InvariantCulture) : null },
            { "lat", ToMetre(position["latitude"]) },
            { "lon", ToMetre(position["longitude"]) },
            { "team", options.Team },
            { "mode", _state.Mode },
            { "auv", _state.Auv },
        };
        _frame.ResetWrittenCount();
        var verdict = RobotXSentences.Heartbeat.Encode("RXHRB", fields, _frame);
        emitter.Count(verdict);
        if (verdict.IsPass)
        {
            emitter.Emit(new Message { Bytes = _frame.WrittenSpan, Protocol = _sentences, Source = _source, Received = now.Received, Time = now.Time });
        }

        static Value ToMetre(Value degrees) => degrees.Number is { } known ? Math.Round(known, 5) : default(Value);
    }

    private sealed class Turn
    {
        public TimeSpan FreeAt { get; private set; } = TimeSpan.MinValue;

        public MessageBatch Waiting { get; } = new();

        public void Send(TimeSpan now, Emitter emitter)
        {
            if (Waiting.Count > 0 && now >= FreeAt)
            {
                emitter.Emit(Waiting.First);
                Waiting.Clear();
                FreeAt = now + Second;
            }
        }
    }
}
