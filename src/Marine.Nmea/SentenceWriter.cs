using System.Buffers;

namespace Marine.Nmea;

/// <summary>Builds sentences field by field: <c>writer.Begin("HEHDT").Bearing(87).Text("T").End()</c>.</summary>
/// <remarks>A null or non-finite value leaves its field empty.</remarks>
public sealed class SentenceWriter
{
    private static readonly string[] FixedPoint = ["F0", "F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8"];

    private readonly ArrayBufferWriter<byte> _buffer = new();
    private int _bodyStart;

    /// <summary>Every sentence since the last <see cref="Clear"/>.</summary>
    public ReadOnlyMemory<byte> Written => _buffer.WrittenMemory;

    /// <summary>Whether <see cref="Exact"/> leaves out every trailing zero, to save room.</summary>
    internal bool IsTerse { get; set; }

    /// <summary>Forgets what has been written.</summary>
    public void Clear() => _buffer.ResetWrittenCount();

    /// <summary>Starts a sentence with <c>$</c> or <c>!</c>, and an address.</summary>
    public SentenceWriter Begin(string address, char start = '$')
    {
        _buffer.Write(start == '!' ? "!"u8 : "$"u8);
        _bodyStart = _buffer.WrittenCount;

        // Zima's $PZMA! ends its address with a reserved character.
        _buffer.WriteText(address.AsSpan().TrimEnd('!'));
        _buffer.Write(address.EndsWith('!') ? "!"u8 : default);
        return this;
    }

    /// <summary>Adds text, escaped so that it cannot end the field or the sentence.</summary>
    public SentenceWriter Text(ReadOnlySpan<char> text)
    {
        Field().WriteText(text);
        return this;
    }

    /// <summary>Adds an empty field.</summary>
    public SentenceWriter Empty() => Text("");

    /// <summary>Adds a whole number, padded with zeros to one or more digits.</summary>
    public SentenceWriter Whole(int? value, int digits = 1)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)digits, 9u, nameof(digits));
        return value is { } number ? Value(number, ['D', (char)('0' + digits)]) : Empty();
    }

    /// <summary>Adds a number with up to eight decimals. It is never written as <c>-0.0</c>.</summary>
    public SentenceWriter Number(double? value, int decimals = 1) =>
        value is { } number && double.IsFinite(number) ? Value(Round(number, decimals) + 0.0, FixedPoint[decimals]) : Empty();

    /// <summary>Adds an angle in degrees, brought into the range from 0 up to, and never reaching, 360.</summary>
    public SentenceWriter Bearing(double? degrees, int decimals = 1) =>
        Number(degrees is { } angle ? Round(((angle % 360) + 360) % 360, decimals) % 360 : null, decimals);

    /// <summary>Adds the four fields of a position, from signed degrees. They are empty if it is not on Earth.</summary>
    public SentenceWriter Position(double? latitude, double? longitude) =>
        (latitude, longitude) is ( >= -90 and <= 90 and var north, >= -180 and <= 180 and var east)
            ? Coordinate(north, "0000.0000", "N", "S").Coordinate(east, "00000.0000", "E", "W")
            : Empty().Empty().Empty().Empty();

    /// <summary>Adds a time of day as <c>hhmmss.ss</c>.</summary>
    public SentenceWriter Time(DateTime utc) => Value(utc, "HHmmss.ff");

    /// <summary>Adds a date as <c>ddmmyy</c>.</summary>
    public SentenceWriter Date(DateTime utc) => Value(utc, "ddMMyy");

    /// <summary>Ends the sentence with its checksum and CR LF.</summary>
    public void End()
    {
        Checksum.Write(Checksum.Of(_buffer.WrittenSpan[_bodyStart..]), _buffer);
        _buffer.Write("\r\n"u8);
    }

    /// <summary>The most decimals that <see cref="Exact"/> writes for a number that usually has these.</summary>
    internal static int MostDecimals(int decimals) => Math.Max(decimals, 8);

    /// <summary>Adds a number that is already rounded, with at least these digits and decimals, and more decimals where it has them.</summary>
    internal SentenceWriter Exact(double? value, int digits, int decimals, bool isSigned = false)
    {
        Span<char> withPlus = stackalloc char[1 + digits + 1 + MostDecimals(decimals)];
        withPlus[0] = '+';
        var format = withPlus[1..];
        format.Fill('#');
        format[..(digits + 1 + (IsTerse ? 0 : decimals))].Fill('0');
        format[digits] = '.';
        return value is { } number ? Value(number + 0.0, isSigned && number >= 0 ? withPlus : format) : Empty();
    }

    private static double Round(double value, int decimals) => Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    private SentenceWriter Coordinate(double degrees, string format, string positive, string negative)
    {
        // Rounding comes before the split, so that 59.99999 minutes carry into the degrees.
        var minutes = Round(Math.Abs(degrees) * 60, 4);
        return Value((Math.Floor(minutes / 60) * 100) + (minutes % 60), format).Text(degrees < 0 && minutes > 0 ? negative : positive);
    }

    private SentenceWriter Value<T>(T value, ReadOnlySpan<char> format)
        where T : IUtf8SpanFormattable
    {
        Field().WriteValue(value, format);
        return this;
    }

    private ArrayBufferWriter<byte> Field()
    {
        _buffer.Write(","u8);
        return _buffer;
    }
}
