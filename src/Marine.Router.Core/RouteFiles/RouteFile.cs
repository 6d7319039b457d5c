using Marine.Router.Core.Cases;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Importing;
using Marine.Router.Sdk.Options;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Compiles a route file into a plan, or into the list of what is wrong with it. It opens nothing else.</summary>
internal sealed class RouteFile(Services services, Variables variables)
{
    private const int MostOfEach = 1000;
    private const int LongestName = 64;

    /// <returns>Null if there are errors.</returns>
    public Plan? Load(string path, Findings findings) =>
        YamlFile.Read(path, findings) is { } text ? Compile(text, new FileInfo(path), findings) : null;

    /// <summary>Compiles what a file holds, or is to hold: a route file, or a configuration that some plugin can import.</summary>
    /// <returns>Null if there are errors.</returns>
    public Plan? Compile(string text, FileInfo file, Findings findings)
    {
        // Importers are asked last, so that a good route file starts without loading them.
        var asYaml = new Findings();
        var plan = Compile(text, file.DirectoryName!, asYaml, file);
        if (plan is null && Imports.For(text, services) is { } importer)
        {
            return Import(importer, text, file, findings)?.Plan;
        }

        findings.Add(asYaml.InOrder);
        return plan;
    }

    /// <summary>Translates another program's configuration, and checks the result.</summary>
    /// <returns>Null if there are errors.</returns>
    public (string Yaml, Plan Plan)? Import(IImporter importer, string text, FileInfo file, Findings findings)
    {
        if (Imports.Translate(importer, text, findings) is not { } yaml)
        {
            return null;
        }

        var translated = new Findings();
        var plan = Compile(yaml, file.DirectoryName!, translated, file);
        findings.Add(translated.InOrder.Select(finding => finding with { Place = Place.Start, Text = $"as a route file: {finding.Text}" }));
        return plan is null ? null : (yaml, plan);
    }

    /// <returns>Null if there are errors.</returns>
    public Plan? Compile(string text, string folder, Findings findings, FileInfo? file = null)
    {
        var frank = new Findings();
        var plan = Read(text, folder, frank, file);
        MisreadPasswords.CopyHidden(frank, findings, text);
        return findings.HasErrors ? null : plan;
    }

    private Plan? Read(string text, string folder, Findings findings, FileInfo? file)
    {
        var components = new ComponentReader(services, folder, findings) { OwnFile = file is null ? null : Resource.File(file) with { IsShared = true } };
        var binder = components.Binder;
        if (YamlReader.Read(text, variables, findings) is not { } document
            || binder.AsMapping(document, "a route file", "endpoints: ...") is not { } root)
        {
            return null;
        }

        binder.RejectOtherKeys(root, "the route file", ["endpoints", "routes", "http", CaseReader.Key]);
        var endpointEntries = ReadSection(root, "endpoints", binder, findings);
        var routeEntries = ReadSection(root, "routes", binder, findings);
        if (root["routes"]?.Value is null or { IsEmpty: true } or Mapping { Entries: [] })
        {
            findings.Error(root["routes"]?.Key.Place ?? root.Place, "there are no routes; add one, as in `routes: { boat: { from: gps, to: wifi } }`");
        }

        var wiring = new Wiring(endpointEntries, routeEntries, binder, findings);
        var endpoints = endpointEntries.Select(entry => new EndpointReader(components, wiring, findings).Read(entry)).OfType<EndpointPlan>()
            .ToList();
        var routes = new RouteReader(components, endpoints, findings).Read(RouteOrder.Of(wiring.Routes, findings));
        var http = root["http"] is { } entry ? ReadHttp(entry, components) : null;
        if (findings.HasErrors)
        {
            return null;
        }

        // Loose ends are only worth a word once no misspelt name can be their cause.
        wiring.WarnOfLooseEnds();
        return new Plan([.. endpoints.Where(endpoint => endpoint.IsRead || endpoint.IsWritten)], routes, http) { Document = root };
    }

    private static IReadOnlyList<Entry> ReadSection(Mapping root, string key, OptionBinder binder, Findings findings)
    {
        var entries = (root[key] is { } section ? binder.AsMapping(section.Value, $"`{key}`", "name: { ... }")?.Entries : null) ?? [];
        if (entries.Count > MostOfEach)
        {
            findings.Error(entries[MostOfEach].Key.Place, $"a route file may have at most {MostOfEach} {key}");
            return [.. entries.Take(MostOfEach)];
        }

        foreach (var entry in entries.Where(entry => entry.Name.Length is 0 or > LongestName || entry.Name.Any(char.IsControl)))
        {
            findings.Error(entry.Key.Place, $"a name must have 1 to {LongestName} printable characters");
        }

        return entries;
    }

    private static HttpOptions? ReadHttp(Entry entry, ComponentReader components)
    {
        var options = new OptionSet(typeof(HttpOptions));
        if (components.Binder.AsMapping(entry.Value, "`http`", "http: { port: 9110 }") is not { } mapping)
        {
            return null;
        }

        components.Binder.RejectOtherKeys(mapping, "`http`", [.. options.Keys]);
        return (HttpOptions?)components.ReadOptions(options, mapping, new Use("`http`", entry.Key.Place));
    }
}
