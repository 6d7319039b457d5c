using System.Text;
using Marine.Nmea;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Ais.Steps;

/// <summary>How a bare payload is written.</summary>
internal enum PayloadForm
{
    Binary,
    Hex,
}

/// <summary>Armors raw AIS payloads into VDM or VDO sentences.</summary>
[Step("armor", NeverBlocks = true)]
internal sealed class ArmorStep(ArmorStep.Options options, IPlugins plugins, ILog log) : ITransform, IDisposable
{
    private const int LongestLine = 2048;
    private const string ByteOrderMark = "\xEF\xBB\xBF";

    private static readonly BitField Data = BitFields.Data();

    private readonly Fragmenter _fragmenter = new(plugins.FindProtocol(Sentence.ProtocolName)!);
    private readonly RecentTable<Source, StringBuilder> _lines = new(256);
    private readonly Envelope _envelope = new(
        (char.ToUpperInvariant(options.Talker[0]), char.ToUpperInvariant(options.Talker[1])), char.ToUpperInvariant(options.Channel[0]), options.Own);

    public sealed record Options : IConvertingOptions, ICheckedOptions
    {
        /// <summary>binary: each datagram or read is one payload. hex: each line is, perhaps after its length in bits, as in 168:04a1.</summary>
        [MainOption]
        public PayloadForm Form { get; init; } = PayloadForm.Binary;

        /// <summary>The radio channel to name.</summary>
        public string Channel { get; init; } = "A";

        /// <summary>The talker ID.</summary>
        public string Talker { get; init; } = "AI";

        /// <summary>Writes VDO, for own ship's messages, in place of VDM.</summary>
        public bool Own { get; init; }

        string IConvertingOptions.Produces => Sentence.ProtocolName;

        public void Check(OptionCheck check)
        {
            if (Channel is not [var letter] || !char.IsAsciiLetter(letter))
            {
                check.Error(nameof(Channel), "a channel is one letter, A or B");
            }

            if (!Talkers.IsValid(Talker))
            {
                check.Error(nameof(Talker), Talkers.Rule);
            }

            if (check.Protocols.FirstOrDefault(protocol => protocol.Framing != Framing.None && protocol.Name != Sentence.ProtocolName) is { } other)
            {
                check.Error(nameof(Form), $"this step reads raw payloads, and the route carries {other}; give their endpoint `protocol: raw`");
            }
            else if (check.Protocols is [{ Name: Sentence.ProtocolName }])
            {
                check.Error(nameof(Form), "this step reads raw payloads, and the route carries only sentences; give their endpoint `protocol: raw`");
            }
        }
    }

    public Verdict Apply(in Message message, Emitter emitter) =>
        message.Protocol.Framing != Framing.None ? Verdict.Pass
        : options.Form == PayloadForm.Binary ? _fragmenter.Emit(_envelope, new BitReader(message.Bytes), message, emitter)
        : ArmorLines(message, emitter);

    public void Dispose() => _lines.ForEach(line =>
    {
        if (!string.IsNullOrWhiteSpace(line.ToString()))
        {
            log.Warn("the last payload had no line end, so it may have been cut, and is dropped");
        }
    });

    private Verdict ArmorLines(in Message message, Emitter emitter)
    {
        if (!_lines.TryGet(message.Source, out var line))
        {
            _lines.Set(message.Source, line = new StringBuilder());
        }

        var isDatagram = message.Source != message.Source.Connection;
        foreach (var character in Encoding.Latin1.GetString(message.Bytes) + (isDatagram ? "\n" : ""))
        {
            if (character is not ('\r' or '\n'))
            {
                line.Append(character, line.Length <= LongestLine && character is not (' ' or '\t') ? 1 : 0);
            }
            else if (line.Length > 0)
            {
                emitter.Count(ArmorLine(line.Replace(ByteOrderMark, "").ToString(), message, emitter));
                line.Clear();
            }
        }

        return Verdict.Consumed;
    }

    private Verdict ArmorLine(string line, in Message cause, Emitter emitter)
    {
        var (source, payload) = (new FieldSource(new Fields { { "data", line } }), new BitWriter());
        source.Require(line.Length <= LongestLine, DropReasons.TooLong);
        Data.Write(source, payload);
        return source.Verdict.IsPass ? _fragmenter.Emit(_envelope, new BitReader(payload.Bytes, payload.Length), cause, emitter) : source.Verdict;
    }
}
