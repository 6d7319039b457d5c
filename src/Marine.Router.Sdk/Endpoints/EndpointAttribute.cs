namespace Marine.Router.Sdk.Endpoints;

/// <summary>Offers an endpoint type to route files.</summary>
/// <remarks>
/// The simple form implements <see cref="IInput"/>, <see cref="IOutput"/> or both: the host makes an
/// instance for each attempt, and disposes it afterwards. An endpoint that opens or accepts
/// connections implements <see cref="IEndpoint"/> instead.
/// </remarks>
/// <param name="name">The value of an endpoint's <c>type</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class EndpointAttribute(string name) : ComponentAttribute(name)
{
    /// <summary>Whether clients come and go. A server's clients can hear each other, and no input waits for one to arrive.</summary>
    public bool IsServer { get; set; }

    /// <summary>Whether, as an output, it has <see cref="Connection.CanWait"/> even before it has opened, so that batch work never goes on without it.</summary>
    public bool CanWait { get; set; }

    /// <summary>What it speaks if the route file gives no <c>protocol</c>, where that is not NMEA 0183.</summary>
    public string? DefaultProtocol { get; set; }

    /// <summary>A protocol that routes may deliver to it whatever it speaks, for a link that carries something else on the way back.</summary>
    public string? AlsoTakes { get; set; }

    /// <summary>Whether, as an output, it keeps each message apart with its protocol and source, so that routes may deliver any protocol to it.</summary>
    public bool KeepsMessages { get; set; }
}
