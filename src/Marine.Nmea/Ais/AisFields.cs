using Marine.Router.Sdk.Bits;

namespace Marine.Nmea.Ais;

/// <summary>The words that AIS layouts have beyond <see cref="BitFields"/>.</summary>
public static class AisFields
{
    /// <summary>Six-bit text of a fixed length. It ends at the first <c>@</c>, and empty text has no value.</summary>
    /// <param name="name">The name in a record.</param>
    /// <param name="characters">Its length.</param>
    /// <param name="padding">What fills the rest. With a space, spaces are trimmed at both ends.</param>
    public static BitField Text(string name, int characters, char padding = '@') => new SixBitText(name, characters, padding);

    /// <summary>Six-bit text in all the remaining bits.</summary>
    public static BitField RestAsText(string name) => new SixBitText(name, characters: null, '@');

    /// <summary>Year to second in 40 bits, as <c>2007-05-14T19:57:39Z</c>.</summary>
    public static BitField DateAndTime(string name) => new TimeField(name, TimeField.Year, TimeField.Second);

    /// <summary>Month, day, hour and minute in 20 bits, as <c>05-15T14:00Z</c>.</summary>
    /// <param name="name">The name in a record.</param>
    /// <param name="isZeroWhenAbsent">Whether "not available" is all zeros, and not hour 24 and minute 60.</param>
    public static BitField MonthToMinute(string name, bool isZeroWhenAbsent = false) =>
        new TimeField(name, TimeField.Month, TimeField.Minute) { IsZeroWhenAbsent = isZeroWhenAbsent };

    /// <summary>Day, hour and minute in 16 bits, as <c>18T17:15Z</c>.</summary>
    public static BitField DayToMinute(string name) => new TimeField(name, TimeField.Day, TimeField.Minute);

    /// <summary>Hour and minute in 11 bits, as <c>17:15Z</c>.</summary>
    public static BitField HourAndMinute(string name) => new TimeField(name, TimeField.Hour, TimeField.Minute);
}
