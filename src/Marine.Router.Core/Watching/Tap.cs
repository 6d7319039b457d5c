namespace Marine.Router.Core.Watching;

/// <summary>The place on an endpoint or a route where its messages can be watched. While nobody does, it costs one test for null.</summary>
internal sealed class Tap
{
    private volatile Catch? _catch;

    public Catch? Catch
    {
        get => _catch;
        set => _catch = value;
    }
}

/// <summary>What a message did at a <see cref="Tap"/>.</summary>
internal enum Side
{
    /// <summary>It was received by the endpoint, or entered the route.</summary>
    In,

    /// <summary>It was sent by the endpoint, or left the route's last step.</summary>
    Out,

    Dropped,
}

/// <param name="Side">What it did.</param>
/// <param name="Reason">Why it was dropped, if it was.</param>
/// <param name="Step">The number of the step that dropped it, from 1; or 0.</param>
internal readonly record struct Fate(Side Side, string? Reason = null, int Step = 0);
