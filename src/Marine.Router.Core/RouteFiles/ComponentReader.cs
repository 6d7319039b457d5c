using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Where and how a component is used in a route file.</summary>
/// <param name="Owner">Its description in an error message.</param>
/// <param name="Place">Where it is named.</param>
internal sealed record Use(string Owner, Place Place)
{
    public bool IsRead { get; init; }

    public bool IsWritten { get; init; }

    public IReadOnlyList<Protocol> Protocols { get; init; } = [];

    public IReadOnlyList<string> Inputs { get; init; } = [];
}

/// <summary>Finds the components that one route file names, binds their options, and runs their own checks.</summary>
internal sealed class ComponentReader
{
    private readonly Services _services;
    private readonly Findings _findings;
    private readonly List<(Resource Resource, Use Use)> _claims = [];
    private readonly Secrets _secrets = new();

    public ComponentReader(Services services, string folder, Findings findings)
    {
        (_services, _findings) = (services, findings);
        Binder = new OptionBinder(folder, (type, name) => type == typeof(Protocol) ? WithDefaults(name) : FindOrigin(name), findings);
    }

    /// <summary>The names that an <see cref="Origin"/> option may give at present, with the endpoints behind each.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Origins { get; set; } = new Dictionary<string, IReadOnlyList<string>>();

    public OptionBinder Binder { get; }

    /// <summary>The route file itself, which nothing may write to.</summary>
    public Resource? OwnFile { get; init; }

    public Component? Find(ComponentKind kind, Node name)
    {
        var what = kind == ComponentKind.Endpoint ? "endpoint type" : kind.ToString().ToLowerInvariant();
        var component = name is Scalar { IsUnknown: false } known ? _services.Catalog.Find(kind, known.Text) : null;
        if (component is null && name is Scalar { IsUnknown: false } offered && NamesOf(kind).Contains(offered.Text, StringComparer.OrdinalIgnoreCase))
        {
            _findings.Error(name.Place, $"{what} {offered.Quoted} is in a plugin that could not be loaded; the warning about that says why");
        }
        else if (component is null && name is Scalar { IsUnknown: false } misplaced && Misplaced(kind, misplaced.Text) is { } fix)
        {
            _findings.Error(name.Place, $"unknown {what} {misplaced.Quoted}; {fix}");
        }
        else if (component is null && name is not Scalar { IsUnknown: true })
        {
            _findings.Unknown(name.Place, what, name is Scalar { IsSecret: false } shown ? shown.Text : "", _services.Catalog.NamesOf(kind));
        }

        return component?.Attribute is ProtocolAttribute { RidesIn: { } outer } ? Find(kind, new Scalar(name.Place, outer)) : component;
    }

    /// <summary>The protocol that a plugin names, or none if it is not installed.</summary>
    public IReadOnlyList<Protocol> Named(string protocol) => _services.FindProtocol(protocol) is { } found ? [found] : [];

    public IEnumerable<string> NamesOf(ComponentKind kind) => _services.Catalog.NamesOf(kind);

    /// <returns>The options record, or null if it lacks something required.</returns>
    public object? ReadOptions(OptionSet options, Mapping mapping, Use use)
    {
        _secrets.Collect(mapping);
        var bound = Binder.Bind(options, mapping, use.Owner, use.Place);
        return !bound.IsUsable ? null : Guard(use, () =>
        {
            (bound.Value as ICheckedOptions)?.Check(new Check(this, bound, use));
            return bound.Value;
        });
    }

    public StepPlan? ReadStep(Component step, Mapping mapping, Use use) =>
        ReadOptions(step.Options, mapping, use) is { } options ? new StepPlan(step, options, step.Name + TakeWording(mapping)) : null;

    /// <summary>The wording of the endpoint or step that has just been read, with all that it names.</summary>
    public string TakeWording(Mapping mapping)
    {
        var wording = string.Join('\0', Binder.Meanings.Prepend(Wording.Of(mapping)));
        Binder.Meanings.Clear();
        return wording;
    }

    public IReadOnlyList<Resource> ClaimsOf(Use use) => _claims.FindAll(claim => claim.Use == use).ConvertAll(claim => claim.Resource);

    public Protocol? ReadProtocol(Component protocol, Mapping mapping, Use use) =>
        ReadOptions(protocol.Options, mapping, use) is { } options
            ? Guard(use, () => (Protocol)_services.Create(protocol, options, _services.LogFor(protocol.Name)))
            : null;

    /// <returns>The fix, if a protocol has been taken for an endpoint type or the other way round.</returns>
    private string? Misplaced(ComponentKind kind, string name) => kind switch
    {
        ComponentKind.Endpoint when NamesOf(ComponentKind.Protocol).Contains(name) => "that is a `protocol`, and `type` is what carries it, such as serial, tcp-client or websocket-client",
        ComponentKind.Protocol when NamesOf(ComponentKind.Endpoint).Contains(name) => "that is an endpoint's `type`",
        _ => null,
    };

    private Protocol? WithDefaults(Scalar name) =>
        Find(ComponentKind.Protocol, name) is { } protocol
            ? ReadProtocol(protocol, new Mapping(name.Place, []), new Use($"protocol '{protocol.Name}'", name.Place))
            : null;

    private Origin? FindOrigin(Scalar name)
    {
        if (Origins.TryGetValue(name.Text, out var endpoints))
        {
            Binder.Meanings.Add(string.Join('\t', endpoints));
            return new Origin(name.Text, endpoints);
        }

        _findings.Error(name.Place, $"{name.Quoted} does not feed this route; {Words.Suggest(name.Text, Origins.Keys)}");
        return null;
    }

    private T? Guard<T>(Use use, Func<T> pluginCode)
        where T : class
    {
        try
        {
            return pluginCode();
        }
        catch (Exception e)
        {
            _findings.Error(use.Place, $"the plugin behind {use.Owner} failed: {_secrets.Hide(Words.Cause(e))}");
            return null;
        }
    }

    private sealed class Check(ComponentReader reader, BoundOptions bound, Use use) : OptionCheck
    {
        public override bool IsRead => use.IsRead;

        public override bool IsWritten => use.IsWritten;

        public override IReadOnlyList<Protocol> Protocols => use.Protocols;

        public override IReadOnlyList<string> Inputs => use.Inputs;

        public override IPlugins Plugins => reader._services;

        public override void Error(string option, string text) => Report(option, text, reader._findings.Error);

        public override void Warning(string option, string text) => Report(option, text, reader._findings.Warning);

        public override void Claim(string option, Resource resource)
        {
            if (bound.Failed.Count > 0 && (bound.Failed.Contains(option) || !bound.Places.ContainsKey(option)))
            {
                return;
            }

            if (reader.OwnFile?.ClashesWith(resource) == true)
            {
                Error(option, "this is the route file itself; name another file");
            }
            else if (reader._claims.Find(claim => claim.Resource.ClashesWith(resource)).Use is { } first)
            {
                Error(option, $"{resource.Name} is claimed twice: {first.Owner} on line {first.Place.Line} already has it; pick another, or name one endpoint in several routes");
            }

            reader._claims.Add((resource, use));
        }

        // A value that failed to bind has been reported, and whatever seems to be missing may be that value.
        private void Report(string option, string text, Action<Place, string> report)
        {
            if (bound.Places.TryGetValue(option, out var place) ? !bound.Failed.Contains(option) : bound.Failed.Count == 0)
            {
                report(place == default ? bound.Place : place, reader._secrets.Hide(text));
            }
        }
    }
}
