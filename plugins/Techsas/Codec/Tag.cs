using System.Buffers;

namespace Marine.Plugins.Techsas.Codec;

/// <summary>A peek at a start tag, without parsing the document.</summary>
/// <param name="text">What follows its opening bracket.</param>
internal readonly ref struct Tag(ReadOnlySpan<byte> text)
{
    private static readonly SearchValues<byte> AfterName = SearchValues.Create(" \t\r\n/>"u8);

    private readonly ReadOnlySpan<byte> _text = text;

    /// <summary>Its name, without a prefix.</summary>
    public ReadOnlySpan<byte> Name
    {
        get
        {
            var name = _text.IndexOfAny(AfterName) is >= 0 and var end ? _text[..end] : _text;
            return name[(name.IndexOf((byte)':') + 1)..];
        }
    }

    public bool IsData => Name.SequenceEqual("message"u8);

    /// <summary>Whether it can only be the start of a document. A configuration lists messages, and a datum may have any name.</summary>
    public bool IsRoot => IsData ? !this["deviceid"u8].IsEmpty
        : Name.SequenceEqual("configuration"u8) ? _text.IndexOf("xmlns"u8) >= 0
        : Name.SequenceEqual("messagedescription"u8) || Name.SequenceEqual("descriptionrequest"u8);

    public ReadOnlySpan<byte> this[ReadOnlySpan<byte> attribute]
    {
        get
        {
            var rest = _text;
            while (rest.IndexOfAny("\"'"u8) is >= 0 and var open && rest[(open + 1)..].IndexOf(rest[open]) is >= 0 and var length)
            {
                var before = rest[..open].TrimEnd("= \t\r\n"u8);
                if (before[(before.LastIndexOfAny(" \t\r\n"u8) + 1)..].SequenceEqual(attribute))
                {
                    return rest.Slice(open + 1, length);
                }

                rest = rest[(open + length + 2)..];
            }

            return default;
        }
    }

    public static Tag First(ReadOnlySpan<byte> document)
    {
        while (document.IndexOf((byte)'<') is >= 0 and var at && LengthAt(document[at..]) is > 0 and var length)
        {
            if (document[at + 1] is not ((byte)'?' or (byte)'!'))
            {
                return new(document.Slice(at + 1, length - 1));
            }

            document = document[(at + length)..];
        }

        return default;
    }

    /// <summary>The length of the markup that the bytes start with, or 0 if its end is yet to come. Broken markup ends before the next opening bracket.</summary>
    public static int LengthAt(ReadOnlySpan<byte> bytes)
    {
        var closer = bytes.StartsWith("<!--"u8) ? "-->"u8 : bytes.StartsWith("<![CDATA["u8) ? "]]>"u8 : default;
        if (!closer.IsEmpty)
        {
            var end = bytes.IndexOf(closer);
            var next = (end < 0 ? bytes : bytes[..end]).IndexOf("<?xml "u8);
            return next >= 0 ? next : end >= 0 ? end + closer.Length : 0;
        }

        // An open tag is looked through again at every read, so without a bound its cost would be the square of its length.
        const int Longest = 8192;
        var quote = 0;
        for (var i = 1; i < bytes.Length; i++)
        {
            if (bytes[i] == '<' || (bytes[i] == '>' && quote == 0) || i == Longest)
            {
                return bytes[i] == '<' ? i : i + 1;
            }

            quote = bytes[i] == quote ? 0 : quote == 0 && bytes[i] is (byte)'"' or (byte)'\'' ? bytes[i] : quote;
        }

        return 0;
    }
}
