using System.Buffers;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using static Marine.Plugins.Autonomy.Aydp.AydpLayouts;

namespace Marine.Plugins.Autonomy.Aydp;

/// <summary>The Autonomous Yacht Development Project's binary frames.</summary>
[Protocol(ProtocolName)]
internal sealed class AydpProtocol(AydpProtocol.Options options) : Protocol
{
    public const string ProtocolName = "aydp";

    private const int UsualHeader = 22;

    // A message has the usual header wherever it goes, and only a link has another.
    private static readonly Frames Usual = new(UsualHeader, FrameSink.MaxHeldBytes);

    private readonly Frames _wire = new(options.HeaderLength, options.MaxFrame);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The bytes before the data of a frame with a time: 22, 26 or 27, for the specification says all three.</summary>
        public int HeaderLength { get; init; } = UsualHeader;

        /// <summary>The longest frame to accept, in bytes. A start that states more is noise.</summary>
        [Range(64, FrameSink.MaxHeldBytes)]
        public int MaxFrame { get; init; } = 8192;

        public void Check(OptionCheck check)
        {
            if (HeaderLength is not (22 or 26 or 27))
            {
                check.Error(nameof(HeaderLength), "`header-length` is 22, 26 or 27");
            }
        }
    }

    public override LineSettings UsualLine => new(115200);

    public override IFramer CreateFramer() => new Framer(_wire);

    public override Session? CreateSession(SessionContext context) => _wire.HeaderLength == UsualHeader ? null : new RewritingSession(Name, WriteToStream, context.Output);

    public override void WriteToStream(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        if (_wire.HeaderLength == UsualHeader || Usual.LengthAt(frame) != frame.Length || !Frames.IsSound(frame) || !Rewrite(frame, Usual, _wire with { MaxLength = int.MaxValue }, destination))
        {
            destination.Write(frame);
        }
    }

    public override IDecoder CreateDecoder() => new AydpDecoder(Usual);

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (!int.TryParse(record.Type, NumberStyles.None, CultureInfo.InvariantCulture, out var type) || type is 127 or > Heartbeat)
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var (seconds, milliseconds) = (record.Fields["seconds"], record.Fields["milliseconds"]);
        if ((seconds.IsNull && type == TimeSync) || (!seconds.IsNull && type == Heartbeat) || !IsWhole(seconds) || !IsWhole(milliseconds))
        {
            record.Culprit = IsWhole(milliseconds) ? "seconds" : "milliseconds";
            return Verdict.Drop(seconds.IsNull ? DropReasons.MissingField : DropReasons.OutOfRange);
        }

        var data = new ArrayBufferWriter<byte>();
        var verdict = For(type, record.Fields).Encode(record, data, "seconds", "milliseconds");
        var stamp = seconds.Number is { } whole ? ((long)whole, (long)(milliseconds.Number ?? 0)) : default((long, long)?);
        return verdict.IsPass && !Usual.TryWrite(type, stamp, data.WrittenSpan, destination) ? Verdict.Drop(DropReasons.TooLong) : verdict;

        static bool IsWhole(Value value) => value.IsNull || (value.Number is { } number && double.IsInteger(number) && Math.Abs(number) < 1e15);
    }

    public override IReadOnlyList<Report> CreateReports() =>
    [
        new($"{FixQuality}", [Reading.FixQuality], k => Stamped(k, new()
        {
            { "fix", k[Reading.FixQuality].Text == Reading.NoFix ? NoFix : k[Reading.AntennaAltitude].IsNull ? FlatFix : FullFix },
            { "mean_dop_raw", 0 },
            { "hdop_raw", 0 },
            { "vdop_raw", 0 },
            { "satellites", k[Reading.Satellites].Number ?? 0 },
        })),
        new($"{Position}", [Reading.Position], k => Stamped(k, new()
        {
            { "lat", k[Reading.Position]["latitude"] },
            { "lon", k[Reading.Position]["longitude"] },
            { "altitude", k[Reading.AntennaAltitude] },
        })),
    ];

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(Frames.TypeOf(frame));

    public override bool MayMatch(TypePattern pattern) => !pattern.HasLetters;

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => Frames.TypeOf(frame) is Position or FixQuality or FixDetail ? Subjects.Position : TypeOf(frame);

    public override Health HealthOf(ReadOnlySpan<byte> frame) => Frames.TypeOf(frame) switch
    {
        FixQuality => Usual.DataOf(frame) is [> NoFix, ..] ? Health.Good : Health.Bad,
        FixDetail => Health.Unknown,
        _ => Health.Good,
    };

    public override Role RoleOf(ReadOnlySpan<byte> frame) => Frames.TypeOf(frame) switch
    {
        DirectOutput or ValueUpdate or Control => Role.Command,
        < DirectOutput or Heartbeat => Role.Report,
        _ => Role.Event,
    };

    // Without a time of the boat's own the frame is expedited, since a Pi's clock may be anything.
    private static Fields Stamped(RecentReadings known, Fields fields)
    {
        if (known.Clock() - DateTime.UnixEpoch is { } since)
        {
            (fields["seconds"], fields["milliseconds"]) = (Math.Floor(since.TotalSeconds), since.Milliseconds);
        }

        return fields;
    }

    private static bool Rewrite(ReadOnlySpan<byte> frame, Frames from, Frames to, IBufferWriter<byte> destination) =>
        to.TryWrite(frame[1], from.StampOf(frame), from.DataOf(frame), destination);

    private sealed class Framer(Frames wire) : LengthFramer(Frames.Start)
    {
        private readonly ArrayBufferWriter<byte> _usual = new();

        protected override int LengthAt(ReadOnlySpan<byte> bytes) => wire.LengthAt(bytes);

        protected override bool IsSound(ReadOnlySpan<byte> frame) => Frames.IsSound(frame);

        protected override void Take(ReadOnlySpan<byte> frame, FrameSink sink)
        {
            _usual.ResetWrittenCount();
            sink.Emit(wire.HeaderLength != UsualHeader && Rewrite(frame, wire, Usual, _usual) ? _usual.WrittenSpan : frame, time: wire.TimeOf(frame));
        }
    }
}
