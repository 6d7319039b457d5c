using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Csv;

/// <summary>The rows that the `csv` step makes, under one header for each file or connection. It is only written.</summary>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class CsvProtocol(CsvProtocol.Options options) : Protocol, IFramer
{
    public const string ProtocolName = "csv";

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The endpoint's own `path`, if it is a file. One that already starts with the header does not get it again.</summary>
        public FileInfo? Path { get; init; }

        /// <summary>Starts with a byte order mark, without which Excel misreads letters outside ASCII.</summary>
        public bool Bom { get; init; }

        public void Check(OptionCheck check) =>
            check.Require(!check.IsRead, "protocol", "csv is only written; to read such lines, use `protocol: text` with a layout");
    }

    /// <summary>Every row brings its header, since a connection may begin at any row.</summary>
    public static ReadOnlySpan<byte> HeaderTag => "header"u8;

    public override IFramer CreateFramer() => this;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        sink.Skip(bytes);
        return bytes.Length;
    }

    public override Session CreateSession(SessionContext context) => new HeaderSession(options, context.Output);
}
