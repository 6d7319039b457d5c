namespace Marine.Router.Core.Metrics;

/// <summary>The reasons for which the host itself drops messages.</summary>
internal static class HostDrops
{
    /// <summary>The queue was full, so its oldest messages went.</summary>
    public const string QueueFull = "queue-full";

    /// <summary>The endpoint was down, or a server had no client.</summary>
    public const string NoConnection = "no-connection";

    /// <summary>The connection ended, or the router stopped, with these still to write.</summary>
    public const string Undelivered = "undelivered";

    /// <summary>A slow line could not have delivered it in time.</summary>
    public const string Stale = "stale";
}
