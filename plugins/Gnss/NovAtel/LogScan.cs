using System.Buffers;
using System.Globalization;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using static Marine.Router.Sdk.Tools.TextRuns;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>Finds where a log ends, whatever has happened to it.</summary>
/// <param name="Length">How many bytes belong to it. It is zero if no log starts here.</param>
/// <param name="Fault">Why it is no good, or null.</param>
internal readonly record struct LogScan(int Length, string? Fault = null)
{
    private const int ShortestName = 3;
    private const int LongestName = 40;
    private const int LongestHead = 200;

    private static readonly SearchValues<byte> NameText = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"u8);
    private static readonly SearchValues<byte> HeaderText = PrintableExcept("#$!*;");
    private static readonly SearchValues<byte> DataText = PrintableExcept("#*");

    /// <param name="bytes">The stream, from a <c>#</c>.</param>
    /// <returns>Null if the bytes stop too soon to tell.</returns>
    public static LogScan? Of(ReadOnlySpan<byte> bytes)
    {
        var head = HeadLength(bytes);
        if (head is not > 0)
        {
            return head is null ? null : new(0);
        }

        // RXCONFIGA's data is another whole log, CRC and all.
        var isInInner = false;
        for (var at = head.Value; ; at++)
        {
            at = EndOfRun(bytes, at, Log.MaxLength, DataText);
            if (at + 1 + Log.CrcDigits > Log.MaxLength)
            {
                return new(at, DropReasons.TooLong);
            }

            switch (bytes[at..])
            {
                case []:
                    return null;

                case [(byte)'#', ..] when at == head:
                    isInInner = true;
                    break;

                case [(byte)'#', ..] next when HeadLength(next) is var nextHead and not 0:
                    return nextHead is null ? null : new(at, DropReasons.Cut);

                case [(byte)'*', .. var digits] when digits.Length < Log.CrcDigits && !digits.ContainsAnyExcept(DataText):
                    return null;

                case [(byte)'*', .. var digits] when CrcIn(digits) is { } crc:
                    if (!isInInner)
                    {
                        return new(at + 1 + Log.CrcDigits, crc == Checksum.Crc32(bytes[1..at]) ? null : DropReasons.BadChecksum);
                    }

                    isInInner = false;
                    break;

                case [not ((byte)'#' or (byte)'*'), ..]:
                    return new(at, DropReasons.Cut);
            }
        }
    }

    /// <summary>The length of <c>#NAME,header;</c>, or zero if it is not there, or null if the bytes stop too soon to tell.</summary>
    public static int? HeadLength(ReadOnlySpan<byte> bytes)
    {
        var comma = EndOfRun(bytes, 1, 1 + LongestName, NameText);
        if (comma < bytes.Length && (comma <= ShortestName || bytes[comma] != ','))
        {
            return 0;
        }

        var semicolon = EndOfRun(bytes, comma, LongestHead, HeaderText);
        return semicolon == bytes.Length ? null : bytes[semicolon] == ';' ? semicolon + 1 : 0;
    }

    private static uint? CrcIn(ReadOnlySpan<byte> digits) =>
        digits.Length >= Log.CrcDigits && char.IsAsciiHexDigit((char)digits[Log.CrcDigits - 1])
        && uint.TryParse(digits[..Log.CrcDigits], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var crc)
            ? crc
            : null;
}
