using System.Globalization;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>One value of a datagram. The factories here are the words of a <see cref="Layout"/>.</summary>
/// <param name="Name">The name in a record.</param>
/// <param name="Covers">The bits that it accounts for.</param>
/// <param name="Read">Gives the value, or null if the bits are out of range.</param>
/// <param name="Write">Sets the bits from the value, given all the record's fields, and says whether it fits.</param>
internal sealed record Field(string Name, Bits Covers, Field.Reader Read, Field.Writer Write)
{
    public delegate Value? Reader(ReadOnlySpan<byte> datagram);

    public delegate bool Writer(Value value, Fields all, Span<byte> datagram);

    /// <summary>The bits, plus <paramref name="offset"/>, over <paramref name="per"/>. It must be given, since 0 would be a value.</summary>
    public static Field Number(string name, Bits bits, double per = 1, int offset = 0, double min = double.MinValue, double max = double.MaxValue) => new(
        name,
        bits,
        datagram => (bits.Read(datagram) + offset) / per is var number && number >= min && number <= max ? (Value)number : default(Value?),
        (value, _, datagram) => value.Number is { } number && number >= min && number <= max
            && bits.TryWrite(datagram, Round(number * per) - offset));

    /// <summary>Two's complement.</summary>
    public static Field Signed(string name, Bits bits, double per = 1) => new(
        name,
        bits,
        datagram => (Value)(0 + ((bits.Read(datagram) << (32 - bits.Width) >> (32 - bits.Width)) / per)),
        (value, _, datagram) => value.Number is { } number && Round(number * per) is var steps && steps >= -(1 << (bits.Width - 1))
            && steps < 1 << (bits.Width - 1)
            && bits.TryWrite(datagram, (int)steps & ((1 << bits.Width) - 1)));

    /// <summary>One bit, which is clear if the record leaves it out.</summary>
    public static Field Flag(string name, int index, int mask)
    {
        var bit = Bits.In(index, mask);
        return new(
            name,
            bit,
            datagram => (Value)(bit.Read(datagram) == 1),
            (value, _, datagram) => (value.IsNull || value.Flag is not null) && bit.TryWrite(datagram, value.Flag == true ? 1 : 0));
    }

    /// <summary>A number that has a name. One that has none stays a number.</summary>
    public static Field Code(string name, Bits bits, params (int Code, string Name)[] names) => new(
        name,
        bits,
        datagram => bits.Read(datagram) is var code && Array.Find(names, known => known.Code == code).Name is { } text
            ? text
            : (Value)bits.Read(datagram),
        (value, _, datagram) => Array.FindIndex(names, known => known.Name == value.Text) is >= 0 and var index
            ? bits.TryWrite(datagram, names[index].Code)
            : value.Number is { } code && code % 1 == 0 && bits.TryWrite(datagram, code));

    /// <summary>A field that has a value only while a bit says so.</summary>
    public static Field If(Bits isPresent, Field field) => new(
        field.Name,
        field.Covers + isPresent,
        datagram => isPresent.Read(datagram) == 1 ? field.Read(datagram) : default(Value),
        (value, all, datagram) => value.IsNull || (isPresent.TryWrite(datagram, 1) && field.Write(value, all, datagram)));

    /// <summary>A bearing as quarters of a circle, and half degrees within one.</summary>
    public static Field Bearing(string name, Bits quarters, Bits halves) => new(
        name,
        quarters + halves,
        datagram => OnCompass((quarters.Read(datagram) * 90) + (halves.Read(datagram) / 2.0)),
        (value, _, datagram) => value.Number is >= 0 and <= 360 and var degrees && (int)Round(degrees * 2) % 720 is var steps
            && quarters.TryWrite(datagram, steps / 180) && halves.TryWrite(datagram, steps % 180));

    /// <summary>
    /// The autopilot's heading, in whole degrees. The attribute's top two bits each add one, and the very top
    /// one also says that the boat is turning right. The usual reference's C expression lacks a pair of brackets.
    /// </summary>
    public static Field[] PilotHeading()
    {
        var (quarters, pairs, extra) = (Bits.In(1, 0x30), Bits.In(2, 0x3F), Bits.In(1, 0xC0));
        return
        [
            new(
                "heading",
                quarters + pairs + extra,
                datagram => OnCompass((quarters.Read(datagram) * 90) + (pairs.Read(datagram) * 2) + int.PopCount(extra.Read(datagram))),
                (value, all, datagram) =>
                {
                    var degrees = (int)Round(value.Number ?? 0);
                    var ones = (all["turning_right"].Flag == true, degrees % 2) switch { (true, 0) => 0b11, (true, _) => 0b10, (false, var odd) => odd };
                    var even = (degrees - int.PopCount(ones) + 360) % 360;
                    return value.Number is >= 0 and <= 360 && extra.TryWrite(datagram, ones) && quarters.TryWrite(datagram, even / 90)
                        && pairs.TryWrite(datagram, even % 90 / 2);
                }),
            Flag("turning_right", 1, 0x80),
        ];
    }

    /// <summary>Signed degrees, from whole degrees, fractions of a minute and a bit that is set for the given sign.</summary>
    public static Field Coordinate(string name, Bits degrees, Bits minutes, int perMinute, Bits side, int signIfSet, int max) => new(
        name,
        degrees + minutes + side,
        datagram => minutes.Read(datagram) < 60 * perMinute
            && degrees.Read(datagram) + (minutes.Read(datagram) / (60.0 * perMinute)) is var size && size <= max
            ? (Value)(0 + (size * (side.Read(datagram) == 1 ? signIfSet : -signIfSet)))
            : default(Value?),
        (value, _, datagram) => value.Number is { } signed && Math.Abs(signed) <= max
            && (int)Round(Math.Abs(signed) * 60 * perMinute) is var steps
            && degrees.TryWrite(datagram, steps / (60 * perMinute)) && minutes.TryWrite(datagram, steps % (60 * perMinute))
            && side.TryWrite(datagram, (signed < 0 ? -1 : 1) == signIfSet ? 1 : 0));

    /// <summary>Text of a fixed length, padded with zero bytes.</summary>
    public static Field Text(string name, int index, int length) => new(
        name,
        Span(index, length),
        datagram => (Value)System.Text.Encoding.Latin1.GetString(datagram.Slice(index, length).TrimEnd((byte)0)),
        (value, _, datagram) => System.Text.Encoding.Latin1.TryGetBytes(value.Text, datagram.Slice(index, length), out var _));

    /// <summary>Characters that are each an index into an alphabet.</summary>
    public static Field Spelt(string name, string alphabet, params Bits[] characters) => new(
        name,
        characters.Aggregate((low, high) => low + high),
        datagram => datagram.ToArray() is var bytes
            ? (Value)string.Concat(characters.Select(bits => alphabet[bits.Read(bytes) % alphabet.Length]))
            : default,
        (value, _, datagram) =>
        {
            var fits = value.Text?.Length == characters.Length;
            for (var i = 0; fits && i < characters.Length; i++)
            {
                fits = characters[i].TryWrite(datagram, alphabet.IndexOf(value.Text![i], StringComparison.Ordinal));
            }

            return fits;
        });

    /// <summary>Bytes whose meaning is only that they identify something, as hex text.</summary>
    public static Field Hex(string name, int index, int length) => new(
        name,
        Span(index, length),
        datagram => (Value)Convert.ToHexString(datagram.Slice(index, length)),
        (value, _, datagram) => value.Text?.Length == 2 * length
            && Convert.FromHexString(value.Text, datagram.Slice(index, length), out var _, out var _) == System.Buffers.OperationStatus.Done);

    /// <summary>Hours, minutes and seconds, as the text <c>hh:mm:ss</c>.</summary>
    public static Field Time(string name, Bits hours, Bits minutes, Bits seconds) => new(
        name,
        hours + minutes + seconds,
        datagram => AsTime(hours.Read(datagram), minutes.Read(datagram), seconds.Read(datagram)),
        (value, _, datagram) => TimeOnly.TryParseExact(value.Text, "HH:mm:ss", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            && hours.TryWrite(datagram, time.Hour) && minutes.TryWrite(datagram, time.Minute) && seconds.TryWrite(datagram, time.Second));

    /// <summary>Years from 2000, the month and the day, as the text <c>yyyy-mm-dd</c>.</summary>
    public static Field Date(string name, Bits years, Bits month, Bits day) => new(
        name,
        years + month + day,
        datagram => AsDate(2000 + years.Read(datagram), month.Read(datagram), day.Read(datagram)),
        (value, _, datagram) => DateOnly.TryParseExact(value.Text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year < 2100
            && years.TryWrite(datagram, date.Year - 2000) && month.TryWrite(datagram, date.Month) && day.TryWrite(datagram, date.Day));

    public static double Round(double value) => Math.Round(value, MidpointRounding.AwayFromZero);

    private static Value? OnCompass(double degrees) => degrees <= 360 ? (Value)(degrees % 360) : default(Value?);

    private static Value? AsTime(int hours, int minutes, int seconds) =>
        hours < 24 && minutes < 60 && seconds < 60 ? (Value)$"{hours:00}:{minutes:00}:{seconds:00}" : default(Value?);

    private static Value? AsDate(int year, int month, int day) =>
        year < 2100 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (Value)$"{year}-{month:00}-{day:00}"
            : default(Value?);

    private static Bits Span(int index, int length) => new([.. Enumerable.Range(index, length).Select(at => (at, 0xFF))]);
}
