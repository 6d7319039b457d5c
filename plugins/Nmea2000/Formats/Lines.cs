using System.Buffers;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>Recognises and reads a line of any of the gateways' text formats.</summary>
internal static class Lines
{
    private const int IdDigits = 8;
    private const int ShortIdDigits = 3;

    private static readonly SearchValues<byte> Marks = SearchValues.Create(",#[$!\\"u8);
    private static readonly long LatestSecond = DateTimeOffset.MaxValue.ToUnixTimeSeconds() - 1;

    /// <param name="text">The line, with no space around it.</param>
    /// <param name="room">Takes the data, and has <see cref="Packet.MostBytes"/>.</param>
    /// <returns>A fault of <see cref="DropReasons.Noise"/> if it is of no format at all.</returns>
    public static Sighting Read(ReadOnlySpan<byte> text, Span<byte> room) => (text.IndexOfAny(Marks) is >= 0 and var at ? (char)text[at] : ' ') switch
    {
        ',' => ReadPlain(text, room),
        '#' or '[' => ReadCandump(text, room),
        '$' or '!' or '\\' => Sentences.Read(text[Math.Max(text.LastIndexOfAny("$!"u8), 0)..], room),
        _ => text is [(byte)'A' or (byte)'a', _, _, _, _, _, _, (byte)'.' or (byte)' ', ..] ? ReadActisense(text, room) : ReadYachtDevices(text, room),
    };

    /// <summary><c>2025-06-15T12:00:00.000Z,3,128267,35,255,8,ff,e2,04,00,00,2c,01,ff</c>, with or without the time.</summary>
    private static Sighting ReadPlain(ReadOnlySpan<byte> text, Span<byte> room)
    {
        var line = new Cursor(text);
        var stamp = new Cursor(text is [_, (byte)',', not (byte)',', not (byte)',', ..] ? default : line.Until(','));
        var header = Plain.ReadHeader(ref line);
        var length = line.Decimal(Packet.MostBytes);
        if (line.HasFailed)
        {
            return Sighting.Faulty(DropReasons.Noise);
        }

        // Some loggers also give the padding of the last frame.
        var data = line.Bytes(room, ',');
        line.TryTake(',');
        line.Require(data.Length >= length && (data.Length == Packet.FrameBytes || !data[(int)length..].ContainsAnyExcept((byte)0xFF)));
        return line.IsDone ? new(new Packet(header, data[..(int)length]), Unit.Either) { Time = ReadDateAndTime(stamp) } : Sighting.Faulty(DropReasons.Malformed);
    }

    /// <summary><c>12:00:00.000 R 0DF50B23 FF E2 04 00 00 2C 01 FF</c>, or as it is sent to the gateway, from the identifier on.</summary>
    private static Sighting ReadYachtDevices(ReadOnlySpan<byte> text, Span<byte> room)
    {
        var line = new Cursor(text);
        TimeSpan? clock = text is [_, _, (byte)':', ..] ? line.Clock() : null;
        var direction = clock is not null && line.TryTake(' ') ? line.Until(' ') : "R"u8;
        var id = (uint)line.Hex(IdDigits);
        line.Require(direction is [(byte)'R' or (byte)'T' or (byte)'r' or (byte)'t'] && line.Rest is [(byte)' ', ..]);
        if (line.HasFailed)
        {
            return Sighting.Faulty(DropReasons.Noise);
        }

        var data = line.Bytes(room[..Packet.FrameBytes]);
        return line.IsDone && id >> 29 == 0
            ? new(new Packet(Header.Of(id), data), Unit.Frame) { Clock = clock, IsTransmitted = direction is [(byte)'T' or (byte)'t'] }
            : Sighting.Faulty(DropReasons.Malformed);
    }

    /// <summary><c>A120000.000 23FF3 1F50B FFE20400002C01FF</c>: the source, destination and priority, and then the PGN.</summary>
    private static Sighting ReadActisense(ReadOnlySpan<byte> text, Span<byte> room)
    {
        var line = new Cursor(text[1..]);
        var clock = line.Clock();
        line.Take(' ');
        var (source, destination, priority) = (line.Hex(2), line.Hex(2), line.Hex(1));
        line.Take(' ');
        var header = new Header(priority, line.Hex(5), source, destination);
        line.Require(priority <= Header.LowestPriority && line.Rest is [(byte)' ', ..]);
        var data = line.Bytes(room);
        return line.IsDone ? new(new Packet(header, data), Unit.Message) { Clock = clock } : Sighting.Faulty(DropReasons.Malformed);
    }

    /// <summary><c>(1749988800.000000) can0 0DF50B23#FFE2…</c>, <c>can0  0DF50B23   [8]  FF E2 …</c> or <c>&lt;0x0df50b23&gt; [8] ff e2 …</c>.</summary>
    private static Sighting ReadCandump(ReadOnlySpan<byte> text, Span<byte> room)
    {
        var mark = text.IndexOfAny("#["u8);
        var head = text[..mark].TrimEnd(" \t>"u8);
        var word = head[(head.LastIndexOfAny(" \txX"u8) + 1)..];
        var digits = new Cursor(word);
        var id = (uint)digits.Hex(word.Length == ShortIdDigits ? ShortIdDigits : IdDigits);
        if (!digits.IsDone || word.Length == ShortIdDigits || id >> 29 != 0)
        {
            return Sighting.Faulty(digits.IsDone ? DropReasons.OtherProtocol : DropReasons.Noise);
        }

        var line = new Cursor(text[(mark + 1)..]);
        int? length = text[mark] == '[' ? line.Decimal(Packet.FrameBytes, then: ']') : null;
        line.SkipSpaces();
        var data = line.Bytes(room[..(length ?? Packet.FrameBytes)]);
        line.SkipSpaces();

        // After the data may come its direction, or its bytes as text.
        line.Require(data.Length == (length ?? data.Length) && line.Rest is [] or [(byte)'R' or (byte)'T'] or [(byte)'\'', ..]);
        return line.HasFailed ? Sighting.Faulty(DropReasons.Malformed)
            : new(new Packet(Header.Of(id), data), Unit.Frame) { Time = text[0] == '(' ? ReadCandumpTime(new Cursor(text[1..])) : null };
    }

    // Seconds with fewer than ten digits count from the first frame, or from the one before.
    private static DateTime? ReadCandumpTime(Cursor stamp)
    {
        if (stamp.Rest.IndexOf((byte)'.') != 10)
        {
            return ReadDateAndTime(stamp);
        }

        var time = DateTime.UnixEpoch.AddSeconds(stamp.Decimal(LatestSecond)) + stamp.Fraction();
        return stamp.HasFailed ? null : time;
    }

    // Between the date and the time stands a T, a hyphen or a space.
    private static DateTime? ReadDateAndTime(Cursor stamp)
    {
        var (year, month, day) = (stamp.Decimal(9998, then: '-'), stamp.Decimal(12, then: '-'), (int)stamp.Decimal(31));
        stamp.Require(stamp.TryTake('T') || stamp.TryTake('-') || stamp.TryTake(' ') || stamp.TryTake('t'));
        var clock = stamp.Clock();
        if ((stamp.TryTake('+') ? 1 : stamp.TryTake('-') ? -1 : 0) is not 0 and var east)
        {
            var hours = stamp.Decimal(23, mostDigits: 2);
            clock -= TimeSpan.FromMinutes(east * ((60 * hours) + (stamp.TryTake(':') || !stamp.Rest.IsEmpty ? stamp.Decimal(59) : 0)));
        }

        return stamp.HasFailed || year < 1970 || month == 0 || day == 0 || day > DateTime.DaysInMonth(year, month) ? null : new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc) + clock;
    }
}
