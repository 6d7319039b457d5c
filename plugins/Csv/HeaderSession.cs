using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Csv;

/// <summary>Writes the header before the first row, and again when the columns change or the file has been emptied.</summary>
internal sealed class HeaderSession(CsvProtocol.Options options, IOutput output) : Session
{
    private readonly MessageBatch _rows = new();
    private byte[]? _header;
    private bool _hasFilledFile;

    private static ReadOnlySpan<byte> Bom => "\uFEFF"u8;

    // A pipe or a device has no length.
    private bool HasContents => options.Path is not null && new FileInfo(options.Path.FullName) is { Exists: true, Length: > 0 };

    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        if (_hasFilledFile && !HasContents)
        {
            (_header, _hasFilledFile) = (null, false);
        }

        _rows.Clear();
        foreach (var message in messages)
        {
            if (message.Tags[CsvProtocol.HeaderTag] is { IsEmpty: false } header && !header.SequenceEqual(_header))
            {
                var start = _header is null ? StartOfFile(Bom.Length + header.Length) : _header;
                _header = header.ToArray();
                if (!start.AsSpan(start.AsSpan().StartsWith(Bom) ? Bom.Length : 0).StartsWith(header))
                {
                    _rows.Add(message with { Bytes = options.Bom && start is [] ? (byte[])[.. Bom, .. header] : header });
                }
            }

            _rows.Add(message);
        }

        await output.WriteAsync(_rows, cancellationToken);
        _hasFilledFile = _hasFilledFile || HasContents;
    }

    private byte[] StartOfFile(int length)
    {
        try
        {
            if (!HasContents)
            {
                return [];
            }

            using var file = File.OpenHandle(options.Path!.FullName, share: FileShare.ReadWrite | FileShare.Delete);
            var start = new byte[length];
            return start[..RandomAccess.Read(file, start, 0)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return [];
        }
    }
}
