using System.Globalization;
using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

internal sealed class LetterField(string name, string allowed) : Field(name)
{
    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        var text = cursor.NextTrimmed();
        var letter = text is [var only] ? char.ToUpperInvariant((char)only) : '\0';
        value = allowed.Contains(letter, StringComparison.Ordinal) ? FieldText.Read([(byte)letter]) : null;
        return text.IsEmpty || !value.IsNull ? null : DropReasons.Malformed;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        writer.Text(value.Text?.ToUpperInvariant());
        return value.IsNull || (value.Text is [var letter] && allowed.Contains(letter, StringComparison.OrdinalIgnoreCase))
            ? null
            : DropReasons.OutOfRange;
    }
}

internal sealed class TextField(string name) : Field(name)
{
    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        value = FieldText.Read(cursor.Next());
        return null;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        // A waypoint called 7 is easily typed as a number.
        writer.Text(value.Text ?? value.Number?.ToString(CultureInfo.InvariantCulture));
        return value.IsNull || value.Text is not null || value.Number is not null ? null : DropReasons.Malformed;
    }
}

internal sealed class KeywordField(string name, string word) : Field(name)
{
    public Label Word { get; } = Label.Of(Encoding.ASCII.GetBytes(word));

    public bool Accepts(Value value) => value.IsNull || word.Equals(value.Text, StringComparison.OrdinalIgnoreCase);

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        var text = cursor.NextTrimmed();
        value = text.IsEmpty ? null : word;
        return text.IsEmpty || Word.Is(text) ? null : DropReasons.Malformed;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        writer.Text(word);
        return Accepts(value) ? null : DropReasons.OutOfRange;
    }
}

internal sealed class TimeField(string name) : Field(name)
{
    private const int LongestTime = 16;

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        var text = cursor.NextTrimmed();
        var fault = text.IsEmpty ? null : FaultIn(text);
        value = text.IsEmpty || fault is not null ? null : string.Create(text.Length + 2, text, static (time, text) =>
        {
            (time[0], time[1], time[2], time[3], time[4], time[5]) = ((char)text[0], (char)text[1], ':', (char)text[2], (char)text[3], ':');
            Encoding.Latin1.GetChars(text[4..], time[6..]);
        });
        return fault;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        var digits = value.Text is [_, _, ':', _, _, ':', ..] time ? time.Replace(":", "", StringComparison.Ordinal) : null;
        writer.Text(digits);
        return value.IsNull ? null : digits is null ? DropReasons.Malformed : FaultIn(Encoding.ASCII.GetBytes(digits));
    }

    // A leap second is the 60th.
    private static string? FaultIn(ReadOnlySpan<byte> text) =>
        text.Length is < 6 or > LongestTime || !FieldText.IsDigits(text[..6])
            || (text.Length > 6 && (text[6] != '.' || !FieldText.IsDigits(text[7..]))) ? DropReasons.Malformed
        : FieldText.Pair(text) > 23 || FieldText.Pair(text[2..]) > 59 || FieldText.Pair(text[4..]) > 60 ? DropReasons.OutOfRange
        : null;
}

internal sealed class DateField(string name, bool isMonthFirst) : Field(name)
{
    // A date changes once a day, and every thread that races here writes an equally true pair.
    private Tuple<int, string> _last = new(-1, "");

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        value = default;
        var text = cursor.NextTrimmed();
        if (text.IsEmpty || text.SequenceEqual("000000"u8))
        {
            return null;
        }

        if (text.Length != 6 || !FieldText.IsDigits(text))
        {
            return DropReasons.Malformed;
        }

        var (day, month, year) = (FieldText.Pair(text), FieldText.Pair(text[2..]), 1980 + ((FieldText.Pair(text[4..]) + 20) % 100));
        (day, month) = isMonthFirst ? (month, day) : (day, month);
        if (month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return DropReasons.OutOfRange;
        }

        var (date, last) = (new DateOnly(year, month, day), _last);
        value = (last.Item1 == date.DayNumber ? last : _last = new(date.DayNumber, date.ToString("O", CultureInfo.InvariantCulture))).Item2;
        return null;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        var isDate = DateOnly.TryParseExact(value.Text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is >= 1980 and < 2080;
        writer.Text(isDate ? date.ToString(isMonthFirst ? "MMddyy" : "ddMMyy", CultureInfo.InvariantCulture) : null);
        return isDate || value.IsNull ? null : DropReasons.OutOfRange;
    }
}
