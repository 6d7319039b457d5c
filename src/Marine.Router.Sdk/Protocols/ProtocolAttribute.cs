namespace Marine.Router.Sdk.Protocols;

/// <summary>Offers a <see cref="Protocol"/> to route files. Its options are written beside those of the endpoint that speaks it.</summary>
/// <param name="name">The value of an endpoint's <c>protocol</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ProtocolAttribute(string name) : ComponentAttribute(name)
{
    /// <summary>How the protocol's frames are told from other bytes.</summary>
    public Framing Framing { get; set; }

    /// <summary>For a protocol that has no stream of its own, the one whose <see cref="ICarrier"/> it always rides in.</summary>
    /// <remarks>Users who name this protocol get that one, so its framer is never asked for, and converting always wraps it.</remarks>
    public string? RidesIn { get; set; }
}

/// <summary>How sure a protocol is of its frames. In a mixed stream the surest looks first, and passes on what it skips.</summary>
public enum Framing
{
    /// <summary>Binary frames with a length or a check.</summary>
    Binary,

    /// <summary>Lines of text, which a log file may hold in any Unicode encoding.</summary>
    Text,

    /// <summary>Any bytes at all. An output of such a protocol takes messages of every other.</summary>
    None,
}
