using System.Collections.Concurrent;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Microsoft.Extensions.Logging;

namespace Marine.Router.Core;

/// <summary>What the host lends to every component.</summary>
internal sealed class Services(Catalog catalog, TimeProvider clock, ILogger logger) : IPlugins
{
    private readonly ConcurrentDictionary<Component, Protocol> _protocols = [];

    /// <summary>What a component's constructor may ask for, apart from its options.</summary>
    public static IReadOnlyList<Type> Offered { get; } = [typeof(TimeProvider), typeof(ILog), typeof(IPlugins), typeof(IEvents)];

    public Catalog Catalog => catalog;

    public TimeProvider Clock => clock;

    public ILog LogFor(string name) => new ThrottledLog(name, logger, clock);

    public object Create(Component component, object options, ILog log, IEvents? events = null) =>
        component.Create([options, clock, log, this, events ?? new Metrics.Tallies()]);

    public IReadOnlyList<T> Create<T>()
        where T : class => [.. catalog.ExtensionsFor(typeof(T)).Select(TryCreate).OfType<T>()];

    public IReadOnlyList<T> Create<T>(string subject)
        where T : class => [.. catalog.ExtensionsFor(typeof(T), subject).Select(TryCreate).OfType<T>()];

    public Protocol? FindProtocol(string name) =>
        catalog.Find(ComponentKind.Protocol, name) is { } protocol
            ? _protocols.GetOrAdd(protocol, component => (Protocol)WithDefaults(component))
            : null;

    public IReadOnlyList<Protocol> ListProtocols() =>
        [.. catalog.NamesOf(ComponentKind.Protocol).Order(StringComparer.Ordinal).Select(TryFindProtocol).OfType<Protocol>()];

    public IReadOnlyDictionary<string, Protocol> VariantsOf(string protocol)
    {
        Dictionary<string, Protocol> variants = [];
        var component = catalog.Find(ComponentKind.Protocol, protocol);
        foreach (var option in component?.Options.All.Where(option => option.Type.IsEnum) ?? [])
        {
            foreach (var choice in Enum.GetValues(option.Type))
            {
                var options = component!.Options.CreateDefaults();
                option.Property.SetValue(options, choice);
                variants[$"{option.Key}: {Scalars.Format(choice)}"] = (Protocol)Create(component, options, LogFor(component.Name));
            }
        }

        return variants;
    }

    // One broken protocol must not hide the others.
    private Protocol? TryFindProtocol(string name)
    {
        try
        {
            return FindProtocol(name);
        }
        catch (Exception e)
        {
            LogFor(name).Warn($"this protocol is skipped: {Words.Cause(e)}");
            return null;
        }
    }

    private object WithDefaults(Component component) => Create(component, component.Options.CreateDefaults(), LogFor(component.Name));

    // A broken extension must not take with it the protocol that it extends.
    private object? TryCreate(Component extension)
    {
        try
        {
            return WithDefaults(extension);
        }
        catch (Exception e)
        {
            if (catalog.Remove(extension))
            {
                LogFor(extension.Name).Warn($"this extension is skipped: {Words.Cause(e)}");
            }

            return null;
        }
    }
}
