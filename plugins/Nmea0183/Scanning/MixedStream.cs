using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>Tells what belongs to sentences from what belongs to the stream's next protocol, where any byte may be data.</summary>
internal sealed class MixedStream
{
    private const int LongestStamp = 40;

    private static readonly SearchValues<byte> StampText = SearchValues.Create("0123456789.:+-TZ, \t"u8);

    /// <summary>How many bytes of CR LF may yet come for the last sentence.</summary>
    private int _owed;

    /// <summary>How many bytes come before anything that may be a sentence or its TAG block or time stamp.</summary>
    public static int ForeignLength(ReadOnlySpan<byte> bytes, int longestLead, bool expectsMore)
    {
        var length = LengthBeforeSentence(bytes, longestLead);
        var lineStart = bytes[..length].LastIndexOfAny("\r\n"u8) + 1;
        var lead = bytes[lineStart..length];
        var mayBeStamp = lead is [(byte)'1' or (byte)'2', ..] && lead.Length <= LongestStamp && !lead.ContainsAnyExcept(StampText);
        return mayBeStamp && (length == bytes.Length ? expectsMore : TimeStamp.TakeLeading(ref lead) is not null) ? lineStart : length;
    }

    private static int LengthBeforeSentence(ReadOnlySpan<byte> bytes, int longestLead)
    {
        var at = 0;
        while (bytes[at..].IndexOfAny("$!\\"u8) is >= 0 and var offset)
        {
            at += offset;
            var start = TextRuns.EndOfRun(bytes, at, at + longestLead, Syntax.LeadText);
            if (start == bytes.Length || Syntax.HeadLength(bytes[start..]) != 0 || (start > at && bytes[start] is (byte)'$' or (byte)'!'))
            {
                return at;
            }

            at = Math.Max(start, at + 1);
        }

        return bytes.Length;
    }

    /// <summary>The length of the one line end, if any, at the start of what follows a sentence.</summary>
    public int LineEndAfterSentence(ReadOnlySpan<byte> bytes)
    {
        _owed = 2;
        return RestOfLineEnd(bytes);
    }

    /// <summary>The length of what the last read cut off a line end.</summary>
    public int RestOfLineEnd(ReadOnlySpan<byte> bytes)
    {
        var length = 0;
        for (; _owed > 0 && length < bytes.Length; _owed--)
        {
            length += bytes[length] == (_owed == 2 ? '\r' : '\n') ? 1 : 0;
        }

        return length;
    }
}
