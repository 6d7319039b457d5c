namespace Marine.Router.Sdk.Messages;

/// <summary>A message's place in a group that only makes sense whole, such as the sentences that list a GPS's satellites.</summary>
/// <param name="Group">Tells this group from the others that the same source has under way.</param>
/// <param name="IsFirst">Whether the message opens the group.</param>
/// <param name="IsLast">Whether the message closes the group.</param>
public readonly record struct Part(Label Group, bool IsFirst, bool IsLast)
{
    /// <summary>A message that stands alone.</summary>
    public static Part Whole => new(default, IsFirst: true, IsLast: true);
}
