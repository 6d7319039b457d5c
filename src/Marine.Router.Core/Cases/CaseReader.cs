using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Core.Cases;

/// <summary>Reads a route file's <c>tests</c>, which <c>run</c> passes over.</summary>
internal sealed class CaseReader(Plan plan, Findings findings)
{
    public const string Key = "tests";

    private static readonly TimeSpan LongestCase = TimeSpan.FromDays(366);

    private readonly OptionBinder _binder = new("", (_, _) => null, findings);
    private readonly Dictionary<string, EndpointPlan> _endpoints = plan.Endpoints.ToDictionary(endpoint => endpoint.Name);

    public IReadOnlyList<Case> Read() => [.. Entries(plan.Document[Key], "a depth arrives: { send: ..., expect: ... }").Select(Read)];

    private IReadOnlyList<Entry> Entries(Entry? section, string example) =>
        (section is null ? null : _binder.AsMapping(section.Value, $"`{section.Name}`", example)?.Entries) ?? [];

    private Case Read(Entry entry)
    {
        var owner = $"test {entry.Key.Quoted}";
        var mapping = _binder.AsMapping(entry.Value, owner, "{ send: ..., expect: ... }");
        if (mapping is null)
        {
            return new Case(entry.Name, entry.Key.Place, [], [], new Dictionary<string, long>());
        }

        _binder.RejectOtherKeys(mapping, owner, ["send", "expect", "dropped"]);
        if (mapping["send"]?.Value is null or { IsEmpty: true })
        {
            _binder.ReportMissing(mapping, "send", owner, entry.Key.Place, "what arrives, by time and endpoint");
        }

        var expected = Entries(mapping["expect"], "wifi: [...]");
        var dropped = Entries(mapping["dropped"], "filtered: 1");
        if (expected.Count + dropped.Count == 0)
        {
            _binder.ReportMissing(mapping, "expect", owner, entry.Key.Place, "what each output is to be sent");
        }

        return new Case(
            entry.Name,
            entry.Key.Place,
            [.. Entries(mapping["send"], "0s: { gps: ... }").SelectMany(ReadMoment).OrderBy(arrival => arrival.At)],
            [.. expected.Select(ReadExpectation).OfType<Expectation>()],
            dropped.ToDictionary(reason => reason.Name, reason => Parse<long>(reason.Value, "a count") ?? 0));
    }

    private List<Arrival> ReadMoment(Entry moment)
    {
        List<Arrival> arrivals = [];
        if (Parse<TimeSpan>(moment.Key, "a time since the start, such as 0s or 1.5s, with the endpoints beneath it") is not { } at)
        {
            return arrivals;
        }

        if (at > LongestCase)
        {
            findings.Error(moment.Key.Place, "a test may last a year at most");
        }

        foreach (var input in Entries(moment, "gps: $GPGLL,..."))
        {
            if (Find(input.Key, endpoint => endpoint.IsRead, "read") is not { } endpoint)
            {
                continue;
            }

            foreach (var (line, place) in Lines(input.Value))
            {
                if (CaseLines.ToStream(line, endpoint.Protocols) is { } bytes)
                {
                    arrivals.Add(new Arrival(at, endpoint.Name, bytes));
                }
                else
                {
                    findings.Error(place, $"{input.Key.Quoted} speaks {endpoint.Protocols[0]}, so write each message in hex, as in `00 02 00 7B 00`");
                }
            }
        }

        return arrivals;
    }

    private Expectation? ReadExpectation(Entry output) => Find(output.Key, endpoint => endpoint.IsWritten, "written") is { } endpoint
        ? new Expectation(endpoint.Name, [.. Lines(output.Value).Select(line => CaseLines.Tidy(line.Text, endpoint.Protocols))])
        : null;

    private EndpointPlan? Find(Scalar name, Func<EndpointPlan, bool> fits, string use)
    {
        if (_endpoints.GetValueOrDefault(name.Text) is { } endpoint && fits(endpoint))
        {
            return endpoint;
        }

        findings.Error(name.Place, $"{name.Quoted} is not an endpoint that is {use}; {Words.Suggest(name.Text, plan.Endpoints.Where(fits).Select(other => other.Name))}");
        return null;
    }

    private IEnumerable<(string Text, Place Place)> Lines(Node node)
    {
        foreach (var item in node.AsList)
        {
            if (item is not Scalar scalar)
            {
                findings.Error(item.Place, "a message is a line of text; put JSON, or anything else with brackets or a colon and a space, in single quotes");
                continue;
            }

            foreach (var line in scalar.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                yield return (line, scalar.Place);
            }
        }
    }

    private T? Parse<T>(Node node, string what)
        where T : struct
    {
        var value = node is Scalar scalar ? (T?)Scalars.FormOf(typeof(T), "")!.Parse(scalar.Text) : null;
        if (value is null)
        {
            findings.Error(node.Place, $"this must be {what}");
        }

        return value;
    }
}
