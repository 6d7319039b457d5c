using System.Reflection;
using Marine.Router.Sdk;

namespace Marine.Router.Core.Plugins;

/// <summary>Every component that a route file or a command line may name. The first to use a name keeps it. Any thread may ask.</summary>
/// <param name="report">Told of each thing that is skipped, and why.</param>
internal sealed class Catalog(Action<string>? report = null)
{
    private readonly Lock _gate = new();
    private readonly List<Entry> _entries = [];

    /// <summary>All but the extensions, which a route file does not name.</summary>
    public IEnumerable<Component> All =>
        Load(offer => offer.Kind != ComponentKind.Extension).OrderBy(component => component.Kind).ThenBy(component => component.Name, StringComparer.Ordinal);

    public Component? Find(ComponentKind kind, string name) =>
        Load(offer => offer.Kind == kind && offer.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is [var found, ..] ? found : null;

    /// <summary>The extensions that are of a type, and may be for a subject if one is given, in the order that they were added.</summary>
    public IReadOnlyList<Component> ExtensionsFor(Type contract, string? subject = null) =>
        Load(offer => offer.Kind == ComponentKind.Extension && (offer.Contracts.Count == 0 || offer.Contracts.Contains(contract.Name)) && offer.MayBeFor(subject))
            .FindAll(extension => extension.Type.IsAssignableTo(contract));

    public IEnumerable<string> NamesOf(ComponentKind kind)
    {
        lock (_gate)
        {
            return _entries.FindAll(entry => entry.Offer.Kind == kind).ConvertAll(entry => entry.Offer.Name);
        }
    }

    /// <summary>Adds the components among the types, or throws and adds none.</summary>
    public void Add(IEnumerable<Type> types) => ComponentsIn(types).ForEach(component =>
        Add(new Entry(new Offer(component.Kind, component.Name, [], (component.Attribute as ExtensionAttribute)?.For), component.Type.Assembly.Location, () => component)));

    /// <summary>Adds a plugin's components by name, and loads it only when one of them is wanted, which spares start-up time and memory.</summary>
    public void AddLater(PluginFile plugin, Func<List<Component>> load)
    {
        List<Component>? loaded = null;
        foreach (var offer in plugin.Offers)
        {
            Add(new Entry(offer, plugin.Path, () => (loaded ??= load()).Find(component => component.Kind == offer.Kind && component.Name == offer.Name)));
        }
    }

    /// <summary>Withdraws an extension that has proved broken, and says whether it was still here.</summary>
    public bool Remove(Component extension)
    {
        lock (_gate)
        {
            return _entries.RemoveAll(entry => entry.Offer.Kind == extension.Kind && entry.Offer.Name == extension.Name) > 0;
        }
    }

    public void Report(string problem) => report?.Invoke(problem);

    /// <exception cref="InvalidOperationException">One of them breaks the SDK's rules.</exception>
    public static List<Component> ComponentsIn(IEnumerable<Type> types) =>
        [.. types.SelectMany(type => type.GetCustomAttributes<ComponentAttribute>().Select(attribute => new Component(type, attribute)))];

    private void Add(Entry entry)
    {
        lock (_gate)
        {
            if (_entries.Find(other => other.Offer.Kind == entry.Offer.Kind && other.Offer.Name == entry.Offer.Name) is { } first)
            {
                Report($"{entry.Offer.Kind.ToString().ToLowerInvariant()} '{entry.Offer.Name}' in {entry.File} is skipped: {first.File} already has one of that name");
            }
            else
            {
                _entries.Add(entry);
            }
        }
    }

    private List<Component> Load(Predicate<Offer> wanted)
    {
        lock (_gate)
        {
            return [.. _entries.FindAll(entry => wanted(entry.Offer)).Select(entry => entry.Load()).OfType<Component>()];
        }
    }

    private sealed record Entry(Offer Offer, string File, Func<Component?> Load);
}
