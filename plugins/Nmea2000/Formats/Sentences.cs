using System.Buffers;
using System.Buffers.Text;
using Marine.Nmea;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Pgns;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>The formats that look like NMEA 0183 sentences.</summary>
internal static class Sentences
{
    public static Sighting Read(ReadOnlySpan<byte> text, Span<byte> room)
    {
        var sentence = new Sentence(text);
        var isSeaSmart = sentence.Address.SequenceEqual("PCDIN"u8);
        if (!isSeaSmart && !sentence.Address.SequenceEqual("MXPGN"u8))
        {
            return text.StartsWith("!PDGY,"u8) ? ReadIKonvert(new Cursor(text[6..]), room) : Sighting.Faulty(DropReasons.Noise);
        }

        var fields = new Cursor(sentence.Body);
        fields.Until(',');
        return Checksum.Verify(sentence) switch
        {
            Integrity.Wrong => Sighting.Faulty(DropReasons.BadChecksum),
            Integrity.Missing => Sighting.Faulty(DropReasons.Cut),
            _ => isSeaSmart ? ReadSeaSmart(fields, room) : ReadMiniPlex(fields, room),
        };
    }

    /// <summary>Its time field counts from power-up, in a way that differs between makers, and no listener needs it.</summary>
    public static void WriteSeaSmart(Packet message, SentenceWriter writer) =>
        writer.Begin("PCDIN").Text($"{message.Header.Pgn:X6}").Text("00000000").Text($"{message.Header.Source:X2}").Text(Convert.ToHexString(message.Data)).End();

    /// <param name="frame">One CAN frame.</param>
    /// <param name="isToSend">Whether the multiplexer is to put it on the bus, in which case the address is the destination's.</param>
    /// <param name="writer">Takes the sentence.</param>
    public static void WriteMiniPlex(Packet frame, bool isToSend, SentenceWriter writer)
    {
        var header = frame.Header;
        var attribute = (isToSend ? 0x8000 | header.Destination : header.Source) | (header.Priority << 12) | (frame.Data.Length << 8);
        Span<byte> reversed = [.. frame.Data];
        reversed.Reverse();
        writer.Begin("MXPGN").Text($"{header.Pgn:X6}").Text($"{attribute:X4}").Text(Convert.ToHexString(reversed)).End();
    }

    /// <summary><c>01F50B,00000000,23,FFE20400002C01FF</c>: the PGN, a time, the source and a whole message.</summary>
    private static Sighting ReadSeaSmart(Cursor fields, Span<byte> room)
    {
        var pgn = fields.Hex(6);
        fields.Take(',');
        fields.Until(',');
        var header = new Header(Table.PriorityOf(pgn), pgn, fields.Hex(2));
        fields.Take(',');
        var data = fields.Bytes(room);
        return fields.IsDone ? new(new Packet(header, data), Unit.Message) : Sighting.Faulty(DropReasons.Malformed);
    }

    /// <summary><c>01F50B,3823,FF012C000004E2FF</c>: the PGN; a bit for "send", the priority, the length and an address; and a frame, last byte first.</summary>
    private static Sighting ReadMiniPlex(Cursor fields, Span<byte> room)
    {
        var pgn = fields.Hex(6);
        fields.Take(',');
        var (flags, length, address) = (fields.Hex(1), fields.Hex(1), fields.Hex(2));
        fields.Take(',');
        var data = fields.Bytes(room[..Packet.FrameBytes]);
        data.Reverse();

        // Lengths over 8 name a class of transmission, and mean 8.
        fields.Require(pgn <= Header.HighestPgn && data.Length >= Math.Min(length, Packet.FrameBytes));
        var header = flags >= 8 ? new Header(flags & 7, pgn, Source: 0, address) : new Header(flags, pgn, address);
        return fields.IsDone ? new(new Packet(header, length is > 0 and < Packet.FrameBytes ? data[..length] : data), Unit.Frame) : Sighting.Faulty(DropReasons.Malformed);
    }

    /// <summary><c>128267,3,35,255,481.706,/+IEAAAsAf8=</c>: the PGN, priority, source, destination, a timer and a whole message in Base64.</summary>
    private static Sighting ReadIKonvert(Cursor fields, Span<byte> room)
    {
        var pgn = fields.Decimal(Header.HighestPgn, then: ',');
        var header = new Header(fields.Decimal(Header.LowestPriority, then: ','), pgn, fields.Decimal(255, then: ','), fields.Decimal(255, then: ','));
        fields.Until(',');
        return Base64.DecodeFromUtf8(fields.Rest, room, out _, out var length) == OperationStatus.Done && !fields.HasFailed
            ? new(new Packet(header, room[..length]), Unit.Message)
            : Sighting.Faulty(DropReasons.Malformed);
    }
}
