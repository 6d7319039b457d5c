using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk;

/// <summary>What other plugins offer. Plugins never reference each other, so a component's constructor asks for this.</summary>
public interface IPlugins
{
    /// <summary>A new instance of every class marked <see cref="ExtensionAttribute"/> that is a <typeparamref name="T"/>, users' before built-in ones.</summary>
    IReadOnlyList<T> Create<T>()
        where T : class;

    /// <summary>The same, without those whose <see cref="ExtensionAttribute.For"/> rules out this subject. Their plugins are not loaded.</summary>
    IReadOnlyList<T> Create<T>(string subject)
        where T : class => Create<T>();

    /// <summary>The protocol of this name, with its default options, or null.</summary>
    Protocol? FindProtocol(string name);

    /// <summary>Every protocol that is installed, with its default options, in order of name.</summary>
    IReadOnlyList<Protocol> ListProtocols() => [];

    /// <summary>A protocol with each value of each of its options that is a choice, by what a route file would say: <c>marking: odd</c>.</summary>
    IReadOnlyDictionary<string, Protocol> VariantsOf(string protocol) => new Dictionary<string, Protocol>();
}

/// <summary>Offers a class to other plugins, through an interface that both know, such as <see cref="ICarrier"/>.</summary>
/// <param name="name">A name that is unique among extensions.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ExtensionAttribute(string name) : ComponentAttribute(name)
{
    /// <summary>How the sentence types that it lays out begin, with spaces between; or for a converter, <c>target/source</c>. Without it, it is asked about all.</summary>
    public string? For { get; set; }
}
