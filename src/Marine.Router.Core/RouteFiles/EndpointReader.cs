using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Reads one endpoint, whose map holds the options of its type, of its protocols and of the host.</summary>
internal sealed class EndpointReader(ComponentReader components, Wiring wiring, Findings findings)
{
    public const string DefaultProtocol = "nmea0183";

    private static readonly OptionSet Common = new(typeof(EndpointOptions));

    public static string DefaultProtocolOf(Component? type) => (type?.Attribute as EndpointAttribute)?.DefaultProtocol ?? DefaultProtocol;

    /// <returns>
    /// Null if its type or protocol is unknown. After other errors the plan has only what checking the
    /// routes needs, and is never run.
    /// </returns>
    public EndpointPlan? Read(Entry entry)
    {
        var (read, write) = (wiring.FirstReadOf(entry.Name), wiring.FirstWriteOf(entry.Name));
        var use = new Use($"endpoint {entry.Key.Quoted}", entry.Key.Place) { IsRead = read is not null, IsWritten = write is not null, Inputs = wiring.Inputs };
        if (components.Binder.AsMapping(entry.Value, use.Owner, "{ type: tcp-server, port: 10110 }") is not { } mapping)
        {
            return null;
        }

        var type = FindType(mapping, use);
        var spoken = FindProtocols(mapping, type, use);
        var protocols = spoken?.Select(protocol => components.ReadProtocol(protocol, mapping, use)).OfType<Protocol>().ToList() ?? [];
        use = use with { Protocols = protocols };
        var common = (EndpointOptions?)components.ReadOptions(Common, mapping, use);
        if (type is null)
        {
            return null;
        }

        var keys = type.Options.Keys.Concat(Common.Keys).Concat((spoken ?? []).SelectMany(protocol => protocol.Options.Keys));
        components.Binder.RejectOtherKeys(mapping, $"{type.Name} {use.Owner}", ["type", "protocol", .. keys]);
        if (read is not null && !type.CanBeRead)
        {
            findings.Error(read.Place, $"{use.Owner} is a {type.Name}, which cannot be read; name it in a `to`");
        }

        if (write is not null && !type.CanBeWritten)
        {
            findings.Error(write.Place, $"{use.Owner} is a {type.Name}, which cannot be written to; name it in a `from`");
        }

        var options = components.ReadOptions(type.Options, mapping, use) ?? type.Options.CreateDefaults();
        return protocols.Count == spoken?.Count
            ? new EndpointPlan(entry.Name, type, options, common ?? new(), protocols, use.IsRead, use.IsWritten) { Wording = components.TakeWording(mapping), Claims = components.ClaimsOf(use) }
            : null;
    }

    private Component? FindType(Mapping mapping, Use use)
    {
        if (mapping["type"]?.Value is { IsEmpty: false } type)
        {
            return components.Find(ComponentKind.Endpoint, type);
        }

        // Without a type the other keys cannot be judged, but a misspelling of this one can.
        var slip = mapping.Entries.FirstOrDefault(entry => entry.Name != "type" && Words.Nearest(entry.Name, ["type"]) is not null);
        components.Binder.RejectOtherKeys(new Mapping(mapping.Place, slip is null ? [] : [slip]), use.Owner, ["type"]);
        components.Binder.ReportMissing(mapping, "type", use.Owner, use.Place, Words.Suggest("", components.NamesOf(ComponentKind.Endpoint)));
        return null;
    }

    private List<Component>? FindProtocols(Mapping mapping, Component? type, Use use)
    {
        var names = mapping["protocol"]?.Value.AsList is [_, ..] given ? given : [new Scalar(use.Place, DefaultProtocolOf(type))];
        var found = names.Select(name => components.Find(ComponentKind.Protocol, name)).ToList();
        return found.Contains(null) ? null : [.. found.OfType<Component>().Distinct()];
    }
}
