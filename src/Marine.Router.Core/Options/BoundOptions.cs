using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.Options;

/// <summary>An options record filled from a route file.</summary>
/// <param name="Value">The record.</param>
/// <param name="Place">Where its owner is named.</param>
internal sealed record BoundOptions(object Value, Place Place)
{
    /// <summary>Where each property that the file sets is written.</summary>
    public Dictionary<string, Place> Places { get; } = [];

    /// <summary>The properties left at their defaults because the file's value was unusable, which has been reported.</summary>
    public HashSet<string> Failed { get; } = [];

    /// <summary>Whether every required property has a value, so that plugin code may look at the record.</summary>
    public bool IsUsable { get; set; } = true;
}
