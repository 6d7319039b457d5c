namespace Marine.Router.Sdk.Protocols;

/// <summary>What a message is for, which tells a link that is too slow what it may leave out.</summary>
public enum Role
{
    /// <summary>It does not go stale, as a list of waypoints does not. It is never replaced and never expires.</summary>
    Bulk,

    /// <summary>It goes stale, but a later one may be about something else, such as another ship.</summary>
    Event,

    /// <summary>It is repeated, and the next of its type and variant replaces it.</summary>
    Report,

    /// <summary>A report that steers the boat, and goes ahead of other reports.</summary>
    Steering,

    /// <summary>An alarm or other one-off notice. It goes first, in order, and is never replaced.</summary>
    Alarm,

    /// <summary>A keystroke or a setting. It goes first, in order, or not at all if it would be late. Converting makes one only if the route file says so.</summary>
    Command,
}

/// <summary>What a message says of its source's state.</summary>
public enum Health
{
    /// <summary>It has good data.</summary>
    Good,

    /// <summary>It has none, as with a GPS that has no fix.</summary>
    Bad,

    /// <summary>It is sent either way, as a list of satellites is.</summary>
    Unknown,
}
