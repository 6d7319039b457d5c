using System.Buffers;
using System.Runtime.CompilerServices;

namespace Marine.Router.Sdk.Tools;

/// <summary>Runs of one class of byte, by which the framer of a text protocol scans.</summary>
public static class TextRuns
{
    /// <summary>Where a run of these bytes ends, looking no further than <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOfRun(ReadOnlySpan<byte> bytes, int from, int limit, SearchValues<byte> run)
    {
        limit = Math.Min(limit, bytes.Length);
        return from >= limit ? from : bytes[from..limit].IndexOfAnyExcept(run) is >= 0 and var length ? from + length : limit;
    }

    /// <summary>The printable ASCII characters, without some and with some others.</summary>
    public static SearchValues<byte> PrintableExcept(string except, string plus = "") =>
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Where(value => !except.Contains((char)value)).Concat(plus.Select(c => (int)c)).Select(value => (byte)value)]);
}
