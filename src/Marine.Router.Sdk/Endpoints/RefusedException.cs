namespace Marine.Router.Sdk.Endpoints;

/// <summary>The peer is there, and has said no. Services ban clients that insist, so the host waits 5 s before the next attempt.</summary>
/// <param name="message">What was refused, for the log. It must hold no password, and so nothing that the peer wrote.</param>
public sealed class RefusedException(string message) : Exception(message)
{
    /// <summary>Whether it was the login that was refused. The host then waits a minute.</summary>
    public bool IsLogin { get; init; }
}
