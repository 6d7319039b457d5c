namespace Marine.Router.Sdk;

/// <summary>Marks a class that a route file can name: an endpoint, a step or a protocol.</summary>
/// <remarks>
/// The host calls the class's one public constructor. It may take a <see cref="TimeProvider"/>, an
/// <see cref="ILog"/> and an options record, whose properties become the route file's keys.
/// </remarks>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public abstract class ComponentAttribute : Attribute
{
    private protected ComponentAttribute(string name) => Name = name;

    /// <summary>The name in a route file, in kebab-case.</summary>
    public string Name { get; }
}
