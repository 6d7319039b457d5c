using System.Collections.Immutable;
using System.Reflection;
using Marine.Router.Sdk;

namespace Marine.Router.Core.Plugins;

/// <summary>Every component that a route file or a command line may name.</summary>
internal sealed class Catalog
{
    private readonly Dictionary<(ComponentKind Kind, string Name), Component> _components = [];
    private readonly List<string> _problems = [];
    private ImmutableList<Component> _extensions = [];

    /// <summary>All but the extensions, which a route file does not name.</summary>
    public IEnumerable<Component> All =>
        _components.Values.Where(component => component.Kind != ComponentKind.Extension).OrderBy(component => component.Kind)
            .ThenBy(component => component.Name, StringComparer.Ordinal);

    /// <summary>The extensions, in the order that they were loaded.</summary>
    public IReadOnlyList<Component> Extensions => _extensions;

    /// <summary>What was skipped while loading, and why.</summary>
    public IReadOnlyList<string> Problems => _problems;

    public Component? Find(ComponentKind kind, string name) => _components.GetValueOrDefault((kind, name.ToLowerInvariant()));

    public IEnumerable<string> NamesOf(ComponentKind kind) => _components.Keys.Where(key => key.Kind == kind).Select(key => key.Name);

    /// <summary>Adds the components among the types, or throws and adds none. The first to use a name keeps it.</summary>
    public void Add(IEnumerable<Type> types)
    {
        var components = types.SelectMany(type => type.GetCustomAttributes<ComponentAttribute>().Select(attribute => new Component(type, attribute))).ToList();
        foreach (var component in components)
        {
            if (!_components.TryAdd((component.Kind, component.Name), component))
            {
                var first = _components[(component.Kind, component.Name)].Type.Assembly.Location;
                Report($"{component.Kind.ToString().ToLowerInvariant()} '{component.Name}' in {component.Type.Assembly.Location} is skipped: {first} already has one of that name");
            }
            else if (component.Kind == ComponentKind.Extension)
            {
                _extensions = _extensions.Add(component);
            }
        }
    }

    /// <summary>Withdraws an extension that has proved broken, and says whether it was still here.</summary>
    public bool Remove(Component extension) => ImmutableInterlocked.Update(ref _extensions, all => all.Remove(extension));

    public void Report(string problem) => _problems.Add(problem);
}
