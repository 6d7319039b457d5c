using Marine.Router.Core.Metrics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Routes;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Watching;

/// <summary>The whole router at one moment. It has totals, and whoever looks twice works out the rates.</summary>
/// <param name="Seconds">The moment, by the steady clock.</param>
/// <param name="Endpoints">In the route file's order.</param>
/// <param name="Routes">Each after those that feed it.</param>
internal sealed record Status(double Seconds, IReadOnlyList<EndpointStatus> Endpoints, IReadOnlyList<RouteStatus> Routes)
{
    /// <summary>Why the route file on disk is not the one that runs, if it is not.</summary>
    public string? Refusal { get; init; }

    public static Status Of(Shape shape, TimeProvider clock)
    {
        var now = clock.GetUptime();
        var secrets = Secrets.In(shape.Plan.Document);
        return new(now.TotalSeconds, [.. shape.Endpoints.Select(endpoint => EndpointStatus.Of(endpoint, now, secrets))], [.. shape.Routes.Zip(shape.Plan.Routes, RouteStatus.Of)]);
    }

    public static Dictionary<string, long> Totals(Tallies dropped) => dropped.All.Where(tally => tally.Count > 0).ToDictionary();
}

internal enum EndpointState
{
    Up,

    /// <summary>A server or pty that nobody is connected to.</summary>
    Waiting,

    /// <summary>It is open and read, and no message has come for a while.</summary>
    Silent,

    /// <summary>It is being retried.</summary>
    Down,

    /// <summary>It has been read to its end.</summary>
    Ended,

    /// <summary>It is over for good, and not as it should be.</summary>
    Failed,
}

internal sealed record EndpointStatus(string Name, string Type, IReadOnlyList<string> Protocols, bool IsRead, bool IsWritten, EndpointState State)
{
    /// <summary>Longer than any instrument pauses between reports.</summary>
    private static readonly TimeSpan LongestQuiet = TimeSpan.FromSeconds(10);

    public int Connections { get; init; }

    public long MessagesIn { get; init; }

    /// <summary>Includes the bytes that made no message.</summary>
    public long BytesIn { get; init; }

    /// <inheritdoc cref="Outlets.MessagesSent"/>
    public long MessagesOut { get; init; }

    public long BytesOut { get; init; }

    /// <inheritdoc cref="Outlets.BytesOffered"/>
    public long BytesOffered { get; init; }

    /// <inheritdoc cref="Outlet.LineRate"/>
    public double? LineRate { get; init; }

    public long QueuedBytes { get; init; }

    /// <summary>The time since it received a message, or null if it never has.</summary>
    public double? QuietSeconds { get; init; }

    public string? LastError { get; init; }

    public double? LastErrorSeconds { get; init; }

    public required Dictionary<string, long> Dropped { get; init; }

    public static EndpointStatus Of(EndpointHost endpoint, TimeSpan now, Secrets secrets)
    {
        var trouble = endpoint.LastTrouble;
        return new(endpoint.Name, endpoint.Plan.Type.Name, [.. endpoint.Protocols.Select(protocol => protocol.Name)], endpoint.IsRead, endpoint.IsWritten, StateOf(endpoint, now))
        {
            Connections = endpoint.Connections,
            MessagesIn = endpoint.Feed.Messages,
            BytesIn = endpoint.BytesHeard,
            MessagesOut = endpoint.Outlets.MessagesSent,
            BytesOut = endpoint.Outlets.BytesSent,
            BytesOffered = endpoint.Outlets.BytesOffered,
            LineRate = endpoint.IsWritten ? endpoint.Outlets.LineRate : null,
            QueuedBytes = endpoint.Outlets.QueuedBytes,
            QuietSeconds = (now - endpoint.Feed.LastReceived)?.TotalSeconds,
            LastError = trouble is null ? null : secrets.Hide(trouble.Text),
            LastErrorSeconds = (now - trouble?.At)?.TotalSeconds,
            Dropped = Status.Totals(endpoint.Dropped),
        };
    }

    private static EndpointState StateOf(EndpointHost endpoint, TimeSpan now) => endpoint switch
    {
        { Ended.IsCompleted: true } => endpoint.HasFailed ? EndpointState.Failed : EndpointState.Ended,
        { IsUp: false } => EndpointState.Down,
        { Connections: 0 } => EndpointState.Waiting,

        // The apps on a two-way server mostly just listen.
        { IsRead: false } or { IsWritten: true, Plan.Type.IsServer: true } => EndpointState.Up,
        _ => now - (endpoint.Feed.LastReceived ?? endpoint.Since) > LongestQuiet ? EndpointState.Silent : EndpointState.Up,
    };
}

internal sealed record RouteStatus(string Name, IReadOnlyList<string> FromEndpoints, IReadOnlyList<string> FromRoutes, IReadOnlyList<string> Steps, IReadOnlyList<string> To)
{
    // What leaves is read before what enters, so that there is never more out than in.
    public long MessagesOut { get; init; }

    public long MessagesIn { get; init; }

    public required Dictionary<string, long> Dropped { get; init; }

    public static RouteStatus Of(Route route, RoutePlan plan) => new(route.Name, plan.FromEndpoints, plan.FromRoutes, [.. plan.Steps.Select(step => step.Step.Name)], plan.To)
    {
        MessagesOut = route.MessagesOut,
        Dropped = Status.Totals(route.Dropped),
        MessagesIn = route.MessagesIn,
    };
}
