using System.Globalization;
using System.Runtime.InteropServices;

namespace Marine.Router.Sdk.Records;

/// <summary>The readings of one message, in SI units, with angles in radians and positions in degrees.</summary>
public sealed class Readings
{
    private readonly List<(Reading Reading, Value Value)> _items = [];

    /// <summary>Whom the readings are about, as a Signal K context, or null for our own boat.</summary>
    public string? Context { get; set; }

    /// <summary>The readings, in the order that they were added.</summary>
    public ReadOnlySpan<(Reading Reading, Value Value)> Span => CollectionsMarshal.AsSpan(_items);

    /// <summary>A reading's value, or none. Setting one replaces it, and setting none removes it.</summary>
    /// <remarks>An angle is brought into its reading's range.</remarks>
    public Value this[Reading reading]
    {
        get => IndexOf(reading) is >= 0 and var index ? _items[index].Value : default;
        set
        {
            if (IndexOf(reading) is >= 0 and var index)
            {
                _items.RemoveAt(index);
            }

            if (!value.IsNull)
            {
                _items.Add((reading, reading.Normalise(value)));
            }
        }
    }

    /// <summary>A position's value, or none unless both halves are known.</summary>
    public static Value Position(double? latitude, double? longitude) =>
        latitude is null || longitude is null ? default(Value) : new Fields(2) { { "latitude", latitude }, { "longitude", longitude } };

    /// <summary>A UTC time's value: ISO 8601 text.</summary>
    public static Value Time(DateTime? utc) => utc is not { } time ? null : string.Create(24, time, static (text, time) =>
    {
        // The round-trip format has a fast path, and starts with the 23 characters wanted.
        Span<char> full = stackalloc char[40];
        time.TryFormat(full, out _, "O", CultureInfo.InvariantCulture);
        full[..23].CopyTo(text);
        text[23] = 'Z';
    });

    /// <summary>The UTC time in a value.</summary>
    public static DateTime? TimeIn(Value value) =>
        DateTimeOffset.TryParse(value.Text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.UtcDateTime
            : null;

    /// <summary>Removes every reading.</summary>
    public void Clear()
    {
        Context = null;
        _items.Clear();
    }

    private int IndexOf(Reading reading)
    {
        var items = Span;
        for (var i = 0; i < items.Length; i++)
        {
            if (items[i].Reading.Equals(reading))
            {
                return i;
            }
        }

        return -1;
    }
}
