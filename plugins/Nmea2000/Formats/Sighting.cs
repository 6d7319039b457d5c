using Marine.Plugins.Nmea2000.Bus;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>What a format gives a line to.</summary>
internal enum Unit
{
    Frame,
    Message,

    /// <summary>The plain format is used for both, and does not say which.</summary>
    Either,
}

/// <summary>What one of a gateway's lines says.</summary>
internal readonly ref struct Sighting(Packet packet, Unit unit)
{
    public Packet Packet { get; } = packet;

    public Unit Unit { get; } = unit;

    /// <summary>The date and time, if the line has both.</summary>
    public DateTime? Time { get; init; }

    /// <summary>The gateway's time of day, which on many starts from midnight at power-up.</summary>
    public TimeSpan? Clock { get; init; }

    /// <summary>Whether the gateway says that it has sent this to the bus itself.</summary>
    public bool IsTransmitted { get; init; }

    /// <summary>Why it is no good, or null.</summary>
    public string? Fault { get; private init; }

    public static Sighting Faulty(string reason) => new() { Fault = reason };
}
