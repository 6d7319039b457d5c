using System.Reflection;
using Marine.Router.Core;
using Marine.Router.Core.Plugins;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Router.Fuzz;

/// <summary>The built-in plugins, as their catalogue lists them, so that a new protocol is tried without being named here.</summary>
internal static class Host
{
    public static Services Services { get; } = new(Load(), new FakeTimeProvider(new DateTimeOffset(2025, 6, 15, 12, 0, 0, TimeSpan.Zero)), NullLogger.Instance);

    /// <summary>Each protocol that has frames and decodes them.</summary>
    public static IReadOnlyList<Protocol> Protocols { get; } =
        [.. Services.ListProtocols().Where(protocol => protocol is { RidesIn: null, Framing: not Framing.None } && protocol.CreateDecoder() is not null)];

    public static Protocol Find(string name) => Services.FindProtocol(name)!;

    private static Catalog Load()
    {
        var catalog = new Catalog();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory, "Marine.Plugins.*.dll").Order(StringComparer.Ordinal))
        {
            catalog.Add(Assembly.Load(AssemblyName.GetAssemblyName(file)).GetTypes());
        }

        return catalog;
    }
}
