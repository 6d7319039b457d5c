namespace Marine.Router.Sdk.Messages;

/// <summary>A frame's place among those that one payload was cut into, as an AIS report is into sentences.</summary>
/// <remarks>The host passes or drops a payload's fragments together, and keeps them apart from other sources' on an output.</remarks>
/// <param name="Key">What all the fragments have in common on the wire, such as a channel and a sequence id.</param>
/// <param name="Number">Its place, from 1.</param>
/// <param name="Count">How many there are.</param>
public readonly record struct Fragment(Label Key, int Number, int Count)
{
    /// <summary>A group that its metadata names. Where two fragments both have one, it alone says if they belong together.</summary>
    public Label Group { get; init; }

    /// <summary>The station that its metadata names, if any.</summary>
    public Label Sender { get; init; }

    /// <summary>The time stamp that came with it, if any.</summary>
    public DateTime? Stamp { get; init; }

    /// <summary>Whether it opens the payload.</summary>
    public bool IsFirst => Number == 1;

    /// <summary>Whether it closes the payload.</summary>
    public bool IsLast => Number == Count;
}
