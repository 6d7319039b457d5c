using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Reads the routes' steps, and follows the protocols through them to each output.</summary>
internal sealed class RouteReader(ComponentReader components, IReadOnlyList<EndpointPlan> endpoints, Findings findings)
{
    private const int MostSteps = 256;

    private readonly Dictionary<string, EndpointPlan> _endpoints = endpoints.ToDictionary(endpoint => endpoint.Name);
    private readonly Dictionary<string, IReadOnlyList<Protocol>> _leaving = [];
    private readonly Dictionary<string, Dictionary<string, IReadOnlyList<string>>> _origins = [];

    /// <param name="routes">Each after those that feed it.</param>
    public IReadOnlyList<RoutePlan> Read(IReadOnlyList<WiredRoute> routes) => [.. routes.Select(ReadRoute)];

    private static List<string> Texts(IEnumerable<Scalar> names) => [.. names.Select(name => name.Text)];

    private RoutePlan ReadRoute(WiredRoute route)
    {
        IReadOnlyList<Protocol> flowing =
        [
            .. route.FromEndpoints.SelectMany(name => _endpoints.GetValueOrDefault(name.Text)?.Protocols ?? [])
                .Concat(route.FromRoutes.SelectMany(name => _leaving.GetValueOrDefault(name.Text) ?? []))
                .DistinctBy(protocol => protocol.Name),
        ];
        components.Origins = _origins[route.Name.Text] = OriginsOf(route);
        var nodes = route.Steps?.AsList ?? [];
        if (nodes.Count > MostSteps)
        {
            findings.Error(nodes[MostSteps].Place, $"a route may have at most {MostSteps} steps");
        }

        List<StepPlan> steps = [];
        foreach (var node in nodes.Take(MostSteps))
        {
            var step = ReadStep(node, flowing);
            steps.AddRange(step is null ? [] : [step]);

            // A step that could not be read may have been meant to convert, so what leaves it is unknown.
            flowing = step?.Options switch
            {
                IConvertingOptions converting => components.Named(converting.Produces),
                INarrowingOptions narrowing when flowing.Any(narrowing.MayPass) => [.. flowing.Where(narrowing.MayPass)],
                null when !IsKnownToKeepProtocols(node) => [],
                _ => flowing,
            };
        }

        _leaving[route.Name.Text] = flowing;
        foreach (var to in route.To)
        {
            CheckOutput(route, to, flowing);
        }

        return new RoutePlan(route.Name.Text, Texts(route.FromEndpoints), Texts(route.FromRoutes), steps, Texts(route.To));
    }

    /// <summary>Every endpoint upstream, and the routes that feed this one directly, each with the endpoints that it stands for.</summary>
    private Dictionary<string, IReadOnlyList<string>> OriginsOf(WiredRoute route)
    {
        var origins = route.FromRoutes.ToDictionary(
            feeder => feeder.Text,
            IReadOnlyList<string> (feeder) =>
                [.. _origins.GetValueOrDefault(feeder.Text)?.Values.SelectMany(endpoints => endpoints).Distinct() ?? []]);
        foreach (var endpoint in origins.Values.SelectMany(endpoints => endpoints).Concat(Texts(route.FromEndpoints)).ToList())
        {
            origins[endpoint] = [endpoint];
        }

        return origins;
    }

    private bool IsKnownToKeepProtocols(Node node) =>
        node is Mapping { Entries: [var step] }
            && components.Find(ComponentKind.Step, step.Key)?.Options.Type.IsAssignableTo(typeof(IConvertingOptions)) == false;

    private StepPlan? ReadStep(Node node, IReadOnlyList<Protocol> flowing)
    {
        switch (node)
        {
            case Mapping { Entries: [var only] }:
                return ReadStep(only.Key, only.Value, flowing);
            case Scalar name when name.Text.Contains(':', StringComparison.Ordinal):
                findings.Error(name.Place, $"unknown step {name.Quoted}; YAML needs a space after the colon");
                return null;
            case Scalar { IsEmpty: false } name:
                return ReadStep(name, new Scalar(name.Place, ""), flowing);
            case Mapping { Entries: [var first, var second, ..] }:
                findings.Error(second.Key.Place, $"a step is a map with one key; start {second.Key.Quoted} with its own dash, or indent it further if it is an option of {first.Key.Quoted}");
                return null;
            default:
                findings.Error(node.Place, "a step is a map with one key, as in `- checksum: verify`");
                return null;
        }
    }

    private StepPlan? ReadStep(Scalar name, Node value, IReadOnlyList<Protocol> flowing)
    {
        if (components.Find(ComponentKind.Step, name) is not { } step)
        {
            return null;
        }

        var use = new Use($"step '{step.Name}'", name.Place) { Protocols = flowing };
        var mapping = value is not Mapping && !value.IsEmpty && step.Options.Main is { } main
            ? new Mapping(value.Place, [new Entry(new Scalar(value.Place, main.Key), value)])
            : components.Binder.AsMapping(value, $"the options of {use.Owner}", $"{step.Name}: {{ {string.Join(", ", step.Options.Keys.Select(key => $"{key}: ..."))} }}");
        if (mapping is null)
        {
            return null;
        }

        components.Binder.RejectOtherKeys(mapping, use.Owner, [.. step.Options.Keys]);
        return components.ReadStep(step, mapping, use);
    }

    private void CheckOutput(WiredRoute route, Scalar to, IReadOnlyList<Protocol> flowing)
    {
        if (_endpoints.GetValueOrDefault(to.Text) is not { } output || output.Type.KeepsMessages)
        {
            return;
        }

        var alsoTaken = (output.Type.Attribute as EndpointAttribute)?.AlsoTakes;
        if (flowing.FirstOrDefault(sent => sent.Name != alsoTaken && !output.Protocols.Any(spoken => spoken.Framing == Framing.None || spoken.Name == sent.Name)) is { } foreign)
        {
            findings.Error(
                to.Place,
                $"route {route.Name.Quoted} would deliver {foreign} to {to.Quoted}, which speaks {string.Join(" and ", output.Protocols)}; "
                + $"add the step `convert: {alsoTaken ?? output.Protocols[0].Name}`, or give both ends the same `protocol`");
        }

        if (route is { FromEndpoints: [var only], FromRoutes: [] } && only.Text == to.Text
            && output is { Type: { IsServer: false, CanBeWritten: true }, Common.Echo: false })
        {
            findings.Warning(to.Place, $"nothing will reach {to.Quoted}, since a message never returns to the connection that it came from; set `echo: true` on it");
        }
    }
}
