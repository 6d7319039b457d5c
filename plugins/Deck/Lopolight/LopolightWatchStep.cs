using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Deck.Lopolight;

/// <summary>Reports a communication fault, as the controller itself would, while a Lopolight panel's status stays away. All messages pass.</summary>
[Step("lopolight-watch", NeverBlocks = true)]
internal sealed class LopolightWatchStep : ITransform, IWakes
{
    private const string Silent = "lopolight-silent";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly Options _options;
    private readonly TimeProvider _clock;
    private readonly ILog _log;
    private readonly IEvents _events;
    private readonly Protocol _sentences;
    private readonly Source _source = new("lopolight-watch", "");
    private readonly SentenceWriter _writer = new();
    private readonly Panel[] _panels;

    public LopolightWatchStep(Options options, TimeProvider clock, IPlugins plugins, ILog log, IEvents events)
    {
        (_options, _clock, _log, _events) = (options, clock, log, events);
        _sentences = plugins.FindProtocol(Sentence.ProtocolName) ?? throw new InvalidOperationException("it needs the Nmea0183 plugin");
        _panels = [.. Enumerable.Range(1, options.Panels).Select(number => new Panel(number))];
        events.Expect(Silent);
    }

    public sealed record Options : ICheckedOptions
    {
        /// <summary>How many panels the controller has.</summary>
        [Range(1, 2)]
        [MainOption]
        public int Panels { get; init; } = 1;

        /// <summary>How long a panel may be silent. A telegram comes every second, and while there is a fault every other one is an alarm.</summary>
        public TimeSpan After { get; init; } = TimeSpan.FromSeconds(1.5);

        public void Check(OptionCheck check)
        {
            if (After < Period)
            {
                check.Error(nameof(After), "`after` must be 1s or more, since the controller speaks once a second");
            }

            if (check.Protocols is [_, ..] protocols && protocols.All(protocol => protocol.Name != Sentence.ProtocolName))
            {
                check.Error(nameof(Panels), "this step reads and makes NMEA 0183 sentences; put it before any `convert`");
            }
        }
    }

    // The wait starts when the route does, which is when this is first asked.
    public TimeSpan? Due => _panels.Min(panel => panel.Due ??= _clock.GetUptime() + Allowance);

    /// <summary>Two panels may take turns on the line.</summary>
    private TimeSpan Allowance => _options.After + ((_panels.Length - 1) * Period);

    public Verdict Apply(in Message message, Emitter emitter)
    {
        if (Sentence.TryRead(message, out var sentence) && PanelOf(sentence) is { } panel && Checksum.Verify(sentence) != Integrity.Wrong)
        {
            if (panel.IsSilent && sentence.Address.SequenceEqual("PLPL"u8))
            {
                panel.IsSilent = false;
                _log.Info($"panel {panel.Number} is heard again");

                // If the controller has such a fault of its own, its alarm stands.
                if (sentence[4].SequenceEqual("B"u8))
                {
                    EmitAlarm(panel, emitter);
                }
            }

            panel.Due = message.Received + Allowance;
        }

        return Verdict.Pass;
    }

    public void Wake(Emitter emitter)
    {
        var now = _clock.GetUptime();
        foreach (var panel in _panels.Where(panel => panel.Due <= now))
        {
            if (!panel.IsSilent)
            {
                _events.Add(Silent);
                _log.Warn($"panel {panel.Number} is silent");
            }

            (panel.IsSilent, panel.Due) = (true, now + Period);
            _writer.Begin("PLPL").Text("S").Whole(panel.Number).Text("NL").Text("C").Empty();
            for (var lamp = 0; lamp < LopolightSentences.Lamps; lamp++)
            {
                _writer.Empty();
            }

            Emit(emitter);
            EmitAlarm(panel, emitter);
        }
    }

    private Panel? PanelOf(Sentence sentence)
    {
        var name = sentence.Address.SequenceEqual("PLPL"u8) && sentence[1].SequenceEqual("S"u8) ? sentence[2]
            : sentence.Address.SequenceEqual("NLALR"u8) ? sentence[1]
            : default;
        return name is [var digit, ..] ? _panels.ElementAtOrDefault(digit - '1') : null;
    }

    private void EmitAlarm(Panel panel, Emitter emitter)
    {
        var state = panel.IsSilent ? "A" : "V";
        _writer.Begin("NLALR").Text($"{panel.Number}C").Text(state).Text(state).Text("NL-silent");
        Emit(emitter);
    }

    private void Emit(Emitter emitter)
    {
        _writer.End();
        emitter.Emit(new Message { Bytes = _writer.Written.Span, Protocol = _sentences, Source = _source, Received = _clock.GetUptime(), Time = _clock.GetUtcNow().UtcDateTime });
        _writer.Clear();
    }

    private sealed class Panel(int number)
    {
        public int Number => number;

        public TimeSpan? Due { get; set; }

        public bool IsSilent { get; set; }
    }
}
