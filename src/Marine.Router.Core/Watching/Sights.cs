using Marine.Router.Sdk.Records;

namespace Marine.Router.Core.Watching;

/// <summary>What a watcher has seen at one endpoint or route.</summary>
/// <param name="Cursor">What to ask after, next time.</param>
/// <param name="Missed">How many messages since the last time are left out, because they came too fast.</param>
/// <param name="Messages">Oldest first.</param>
/// <param name="Types">Each kind of message, once for each fate.</param>
/// <param name="Readings">The latest of each of our own boat's readings, once for each fate.</param>
internal sealed record Sights(long Cursor, long Missed, IReadOnlyList<Sighting> Messages, IReadOnlyList<TypeSight> Types, IReadOnlyList<ReadingSight> Readings);

/// <summary>What became of a message, in words.</summary>
/// <param name="Side">What it did.</param>
/// <param name="Reason">Why it was dropped, if it was.</param>
/// <param name="Step">The step that dropped it, if one did, as in <c>2 filter</c>.</param>
internal sealed record Outcome(Side Side, string? Reason = null, string? Step = null);

/// <summary>A message; or some drops whose messages were not at hand, which have only a time and a count.</summary>
internal sealed record Sighting(Outcome Outcome, DateTime Time)
{
    public int Count { get; init; } = 1;

    /// <summary>The endpoint by which it entered the router.</summary>
    public string? Source { get; init; }

    public string? Protocol { get; init; }

    public string? Type { get; init; }

    /// <summary>Its bytes, as <see cref="Legible"/> gives them.</summary>
    public string? Raw { get; init; }

    /// <summary>Its record, as JSON text.</summary>
    public string? Record { get; init; }

    /// <summary>Why it has no record, if it should have one.</summary>
    public string? Undecoded { get; init; }
}

internal sealed record TypeSight(Outcome Outcome, string Protocol, string Type, double Rate, double AgeSeconds);

/// <summary>A reading, which is a number, a position or text.</summary>
internal sealed record ReadingSight(Outcome Outcome, string Path, Quantity Quantity, string Source, string Type)
{
    public double? Number { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public string? Text { get; init; }

    public double AgeSeconds { get; init; }

    /// <summary>Whether it has outlived its <see cref="Reading.Lifetime"/>.</summary>
    public bool IsStale { get; init; }
}
