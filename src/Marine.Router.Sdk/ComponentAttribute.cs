namespace Marine.Router.Sdk;

/// <summary>Marks a class for the host to find: an endpoint, a step, a protocol or an extension.</summary>
/// <remarks>
/// The host calls the class's one public constructor. It may take a <see cref="TimeProvider"/>, an
/// <see cref="ILog"/>, <see cref="IPlugins"/>, <see cref="Steps.IEvents"/> and an options record,
/// whose properties become the route file's keys.
/// </remarks>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public abstract class ComponentAttribute : Attribute
{
    private protected ComponentAttribute(string name) => Name = name;

    /// <summary>The name in a route file, in kebab-case.</summary>
    public string Name { get; }
}
