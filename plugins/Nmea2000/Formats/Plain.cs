using System.Buffers;
using System.Globalization;
using System.Text.Unicode;
using Marine.Plugins.Nmea2000.Bus;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>A message as the router carries it, whatever it came in: canboat's plain format without the time, as in <c>3,128267,35,255,8,ff,e2,04,00,00,2c,01,ff</c>.</summary>
internal static class Plain
{
    private const int LongestHead = 32;

    /// <summary>The header alone. What is no message of ours has PGN 0.</summary>
    public static Header HeaderOf(ReadOnlySpan<byte> message)
    {
        var line = new Cursor(message);
        var header = ReadHeader(ref line);
        return line.HasFailed ? default : header;
    }

    /// <summary>Reads a message, or as much of its data as there is room for.</summary>
    public static Packet Read(ReadOnlySpan<byte> message, Span<byte> room)
    {
        var line = new Cursor(message);
        var header = ReadHeader(ref line);
        line.Decimal(Packet.MostBytes);
        return line.HasFailed ? default : new Packet(header, line.Bytes(room, ','));
    }

    public static Header ReadHeader(ref Cursor line) =>
        new(line.Decimal(Header.LowestPriority, then: ','), line.Decimal(0xFF_FFFF, then: ','), line.Decimal(255, then: ','), line.Decimal(255, then: ','));

    public static void Write(Packet message, IBufferWriter<byte> destination)
    {
        var (header, line) = (message.Header, destination.GetMemory(LongestHead + (3 * message.Data.Length)));
        var text = line.Span;
        Utf8.TryWrite(text, CultureInfo.InvariantCulture, $"{header.Priority},{header.Pgn},{header.Source},{header.Destination},{message.Data.Length}", out var at);
        foreach (var value in message.Data)
        {
            (text[at], text[at + 1], text[at + 2]) = ((byte)',', "0123456789abcdef"u8[value >> 4], "0123456789abcdef"u8[value & 15]);
            at += 3;
        }

        text[at] = (byte)'\n';
        destination.Advance(at + 1);
    }
}
