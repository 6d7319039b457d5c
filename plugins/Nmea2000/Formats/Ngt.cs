using System.Buffers;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>The binary format of Actisense's NGT-1: DLE STX, a command, a length, a body, a sum, DLE ETX. A DLE in between is doubled.</summary>
internal static class Ngt
{
    public const byte Dle = 0x10;

    /// <summary>Why what a gateway says of itself is passed over.</summary>
    public const string StatusReason = "gateway-status";

    private const byte Stx = 0x02;
    private const byte Etx = 0x03;
    private const byte Received = 0x93;
    private const byte ToSend = 0x94;
    private const byte ToGateway = 0xA1;
    private const int LongestContent = 3 + byte.MaxValue;

    /// <summary>Whether a frame may start here, at a DLE.</summary>
    public static bool MayStart(ReadOnlySpan<byte> bytes) => bytes is [Dle] or [Dle, Stx, ..];

    /// <summary>Reads the frame that may start here.</summary>
    /// <param name="bytes">From its DLE STX on.</param>
    /// <param name="room">Takes its content.</param>
    /// <param name="sighting">What it says, or its fault.</param>
    /// <returns>How many bytes it takes up, or 0 if its end is still to come.</returns>
    public static int Read(ReadOnlySpan<byte> bytes, Span<byte> room, out Sighting sighting)
    {
        sighting = Sighting.Faulty(DropReasons.Cut);
        for (var (at, length) = (2, 0); at + 1 < bytes.Length; at += bytes[at] == Dle ? 2 : 1)
        {
            if (bytes[at..] is [Dle, Etx, ..])
            {
                sighting = Open(room[..length]);
                return at + 2;
            }

            // A lone DLE may be the start of the next frame.
            if (bytes[at..] is [Dle, not Dle, ..] || length == LongestContent)
            {
                return at;
            }

            room[length++] = bytes[at];
        }

        return 0;
    }

    /// <returns>False if the message is too long.</returns>
    public static bool TryWrite(Packet message, TimeSpan clock, bool isToSend, IBufferWriter<byte> destination)
    {
        if (message.Data.Length > FastPacket.MostBytes)
        {
            return false;
        }

        var ((priority, pgn, source, to), time) = (message.Header, (int)clock.TotalMilliseconds);
        ReadOnlySpan<byte> sender = [(byte)source, (byte)time, (byte)(time >> 8), (byte)(time >> 16), (byte)(time >> 24)];
        ReadOnlySpan<byte> head = [(byte)priority, (byte)pgn, (byte)(pgn >> 8), (byte)(pgn >> 16), (byte)to];
        Write(isToSend ? ToSend : Received, [.. head, .. isToSend ? default : sender, (byte)message.Data.Length, .. message.Data], destination);
        return true;
    }

    /// <summary>Sets the operating mode in which the gateway passes on every PGN, and not only those on its list.</summary>
    public static void WriteReceiveAll(IBufferWriter<byte> destination) => Write(ToGateway, [0x11, 0x02, 0x00], destination);

    private static Sighting Open(ReadOnlySpan<byte> content)
    {
        if (content is not [var command, var length, .. var body, _] || body.Length != length || (byte)ByteSum.Of(content) != 0)
        {
            return Sighting.Faulty(DropReasons.BadChecksum);
        }

        if (command is not (Received or ToSend))
        {
            return Sighting.Faulty(StatusReason);
        }

        // What is received has its source and a timer before the length.
        var head = command == Received ? 11 : 6;
        return body.Length < head || body[head - 1] > body.Length - head || body[0] > Header.LowestPriority ? Sighting.Faulty(DropReasons.Malformed)
            : new(new Packet(new Header(body[0], body[1] | (body[2] << 8) | (body[3] << 16), command == Received ? body[5] : 0, body[4]), body.Slice(head, body[head - 1])), Unit.Message);
    }

    private static void Write(byte command, ReadOnlySpan<byte> body, IBufferWriter<byte> destination)
    {
        destination.Write([Dle, Stx]);
        foreach (var value in (ReadOnlySpan<byte>)[command, (byte)body.Length, .. body, (byte)-(command + body.Length + ByteSum.Of(body))])
        {
            destination.Write(value == Dle ? [Dle, Dle] : [value]);
        }

        destination.Write([Dle, Etx]);
    }
}
