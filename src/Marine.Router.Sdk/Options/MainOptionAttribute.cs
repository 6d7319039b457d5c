namespace Marine.Router.Sdk.Options;

/// <summary>Marks the option that a step's plain value sets, as in <c>- checksum: add</c>. A step's only option needs no mark.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class MainOptionAttribute : Attribute;
