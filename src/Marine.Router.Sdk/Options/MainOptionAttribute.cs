namespace Marine.Router.Sdk.Options;

/// <summary>Marks the option that a step's plain value sets, as in <c>- checksum: add</c>. A step's only option needs no mark.</summary>
/// <remarks>A command takes the marked option as its argument, with no flag.</remarks>
[AttributeUsage(AttributeTargets.Property)]
public sealed class MainOptionAttribute : Attribute;
