using System.Buffers;
using System.ComponentModel.DataAnnotations;
using System.Text;
using System.Text.Unicode;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Research.Lines;

/// <summary>Lines of text that are not NMEA 0183, from instruments that are built in or described in `layouts`.</summary>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class TextProtocol(TextProtocol.Options options) : Protocol, IDecoder, ITakesLayouts
{
    public const string ProtocolName = "text";

    /// <summary>The type of a line that fits no layout.</summary>
    private const string Unknown = "LINE";

    private readonly Lazy<LineLayout[]> _layouts = new(() => [.. options.Lines.Select(line => new LineLayout(line)), .. Instruments.All]);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>Instruments of your own, or the name of a file that lists them.</summary>
        [MayBeInFile]
        public IReadOnlyList<LayoutDescription>? Layouts { get; init; }

        /// <summary>The longest line to accept, in bytes without the line end.</summary>
        [Range(16, 65536)]
        public int MaxLength { get; init; } = 4096;

        /// <summary>Takes a Unix or ISO 8601 time that starts a line for the message's time. Turn it off if that is the instrument's first field.</summary>
        public bool ReadTime { get; init; } = true;

        /// <summary>On output: starts each line with the message's time, in this form.</summary>
        public TimeForm? LeadingTime { get; init; }

        /// <summary>On output: what ends a line.</summary>
        public LineEnd LineEnd { get; init; } = LineEnd.Crlf;

        internal IEnumerable<LayoutDescription> Lines => Layouts?.Where(layout => layout.Line is not null) ?? [];

        public void Check(OptionCheck check)
        {
            LayoutDescription.Check(Layouts, check);
            foreach (var line in Lines)
            {
                try
                {
                    _ = new LineLayout(line);
                }
                catch (Exception e) when (e is FormatException or ArgumentException or NotSupportedException)
                {
                    check.Error(nameof(Layouts), $"layout {line.Line}: {e.Message}");
                }
            }
        }
    }

    public override LineSettings UsualLine => new(9600);

    public Protocol WithLayouts(IReadOnlyList<LayoutDescription> layouts) => new TextProtocol(options with { Layouts = layouts });

    public override IFramer CreateFramer() => new DatagramFramer(new TextFramer(options.MaxLength, options.ReadTime), options.MaxLength);

    public override Session? CreateSession(SessionContext context) =>
        options is { LeadingTime: null, LineEnd: LineEnd.Crlf } ? null : new LineSession(options, context.Output);

    public override IDecoder CreateDecoder() => this;

    public Verdict Decode(in Message message, Record record)
    {
        var line = TextOf(message.Bytes);
        var layout = Find(line, record.Fields);
        (record.Protocol, record.Type) = (ProtocolName, layout?.Type ?? Unknown);
        if (layout is null)
        {
            record.Fields.Add(Record.Raw, line);
        }

        layout?.Read(record.Fields, record.Readings);
        return Verdict.Pass;
    }

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        var line = record.Fields is { Count: 1 } ? record.Fields[Record.Raw].Text : null;
        if (line is null)
        {
            var named = Array.FindAll(_layouts.Value, layout => layout.Type.Equals(record.Type, StringComparison.OrdinalIgnoreCase));
            if (Array.Find(named, layout => layout.Has(record.Fields)) is not { } layout)
            {
                return Verdict.Drop(named.Length == 0 ? DropReasons.UnknownType : DropReasons.UnknownField);
            }

            if (layout.Write(record, out line) is { } fault)
            {
                return Verdict.Drop(fault);
            }
        }

        var bytes = Encoding.UTF8.GetBytes(line);
        destination.Write(bytes);
        destination.Write("\r\n"u8);
        return bytes.Length > options.MaxLength ? Verdict.Drop(DropReasons.TooLong)
            : bytes.AsSpan().ContainsAny("\r\n"u8) ? Verdict.Drop(DropReasons.BadCharacter)
            : Verdict.Pass;
    }

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(Encoding.ASCII.GetBytes(Find(TextOf(frame), [])?.Type ?? Unknown));

    public override Role RoleOf(ReadOnlySpan<byte> frame) => Role.Event;

    public override Integrity Verify(ReadOnlySpan<byte> frame) =>
        frame.IndexOf("RD"u8) >= 0 && TextOf(frame) is var line && Instruments.HasWrongSum(line) && Find(line, [])?.Type == Instruments.Winch
            ? Integrity.Wrong
            : Integrity.Right;

    private static string TextOf(ReadOnlySpan<byte> frame) => (Utf8.IsValid(frame) ? Encoding.UTF8 : Encoding.Latin1).GetString(frame.TrimEnd("\r\n"u8));

    private LineLayout? Find(string line, Fields fields)
    {
        foreach (var layout in _layouts.Value)
        {
            if (layout.TryParse(line, fields))
            {
                return layout;
            }

            fields.Clear();
        }

        return null;
    }
}
