namespace Marine.Router.Sdk.Records;

/// <summary>How a protocol tells of some readings, in a message of one type.</summary>
/// <param name="Type">The message's type.</param>
/// <param name="Triggers">The readings whose arrival calls for it, first the one that it chiefly tells of.</param>
/// <param name="Fill">Gives its fields from all that is known, or null if there is nothing to send.</param>
public sealed record Report(string Type, IReadOnlyList<Reading> Triggers, Func<RecentReadings, Fields?> Fill)
{
    /// <summary>The protocols whose conversion gives it unasked, or null for all. From any other, <c>only</c> must name it.</summary>
    /// <remarks>A report that is added to a released protocol sets this, so that no existing route starts to send more.</remarks>
    public IReadOnlyList<string>? UnaskedFrom { get; init; }
}
