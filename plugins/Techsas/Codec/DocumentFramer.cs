using System.Buffers;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Techsas.Codec;

/// <summary>Finds documents by counting tags. The start of another always ends a damaged one, so that damage costs one message.</summary>
internal sealed class DocumentFramer : IFramer
{
    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\r\n\0\uFEFF"u8);

    private int _scanned;
    private int _depth;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        while (!rest.IsEmpty && (_scanned > 0 ? Continue(rest, sink) : Begin(rest, sink)) is { } used)
        {
            rest = rest[used..];
        }

        if (!rest.IsEmpty && (rest.Length > Xml.LargestDocument || end == Boundary.Datagram || end.IsFinal()))
        {
            sink.Drop(rest.Length > Xml.LargestDocument ? DropReasons.TooLong : DropReasons.Cut);
            return Finish(bytes.Length);
        }

        return bytes.Length - rest.Length;
    }

    private static bool IsDeclaration(ReadOnlySpan<byte> markup) => markup.StartsWith("<?xml"u8) && !markup.StartsWith("<?xml-"u8);

    /// <returns>How many bytes are done with, or null to wait for more.</returns>
    private int? Begin(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        if (bytes[0] != '<')
        {
            var text = bytes.IndexOf((byte)'<') is >= 0 and var next ? bytes[..next] : bytes;
            if (text.ContainsAnyExcept(Blanks))
            {
                sink.Skip(text);
            }
            else if (sink.HasNextProtocol)
            {
                sink.SkipSeparator(text);
            }

            return text.Length;
        }

        if (Tag.LengthAt(bytes) is not (> 0 and var length))
        {
            return null;
        }

        var tag = new Tag(bytes[1..length]);
        if (IsDeclaration(bytes) || tag.IsRoot || tag.Name.SequenceEqual("configuration"u8))
        {
            return Continue(bytes, sink);
        }

        sink.Skip(bytes[..length]);
        return length;
    }

    private int? Continue(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        while (bytes[_scanned..].IndexOf((byte)'<') is >= 0 and var gap && Tag.LengthAt(bytes[(_scanned + gap)..]) is > 0 and var length)
        {
            var start = _scanned + gap;
            var markup = bytes.Slice(start, length);
            if (start > 0 && (IsDeclaration(markup) || (_depth > 0 && new Tag(markup[1..]).IsRoot)))
            {
                sink.Drop(DropReasons.Malformed);
                return Finish(start);
            }

            _scanned = start + length;
            if (markup is [_, not ((byte)'?' or (byte)'!'), ..])
            {
                _depth += markup[1] == '/' ? -1 : markup.EndsWith("/>"u8) ? 0 : 1;
                if (_depth <= 0)
                {
                    return Deliver(bytes[.._scanned], sink);
                }
            }
        }

        return null;
    }

    private int Deliver(ReadOnlySpan<byte> document, FrameSink sink)
    {
        if (Xml.Parse(document) is null)
        {
            sink.Drop(document.Length > Xml.LargestDocument ? DropReasons.TooLong : DropReasons.Malformed);
        }
        else
        {
            sink.Emit((byte[])[.. document, (byte)'\n']);
        }

        return Finish(document.Length);
    }

    private int Finish(int length)
    {
        (_scanned, _depth) = (0, 0);
        return length;
    }
}
