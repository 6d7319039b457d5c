using Marine.Plugins.Probe.Recognition;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Probe.Writing;

/// <summary>A finding as YAML: what was heard in comments, and then the endpoint.</summary>
internal sealed record EndpointText(Finding Finding)
{
    private const int MostReadings = 4;

    /// <summary>The endpoint's name. Nothing from the wire is in it.</summary>
    public string Name { get; init; } = $"{Finding.Protocols.First().Name}-{(Finding.Line is null ? "log" : "port")}";

    public IEnumerable<string> Lines(int mostTypes)
    {
        var (survey, line) = (Finding.Survey, Finding.Line);
        var damaged = survey.Found.Sum(tally => tally.Damaged);
        yield return Yaml.Comment($"{Finding.Path}{(line is null ? "" : $" at {line}")}: {string.Join(" and ", Finding.Protocols)}{(Finding.IsHex ? ", as hex text" : "")}");
        yield return Yaml.Comment($"{survey.Found.Sum(tally => tally.Sound)} sound messages and {damaged} damaged; they make up {survey.Share * 100:0} % of {survey.Length} bytes");
        var types = survey.Found.SelectMany(tally => tally.Types.Select(type => Describe(tally, type.Key, type.Value))).ToList();
        foreach (var type in types.Take(mostTypes))
        {
            yield return Yaml.Comment(type);
        }

        if (types.Count > mostTypes)
        {
            yield return Yaml.Comment($"  and {types.Count - mostTypes} more types");
        }

        yield return Finding.IsHex
            ? Yaml.Comment($"No endpoint reads hex. Try `marine-router decode --hex --from {Finding.Protocols.First()}`.")
            : $"{Name}: {{ {string.Join(", ", Options())} }}";
    }

    private static string Describe(Tally tally, string address, HeardType type)
    {
        var readings = string.Join(", ", type.Readings.Take(MostReadings)) + (type.Readings.Count > MostReadings ? ", ..." : "");
        return $"  {tally.Protocol,-9} {address,-8} {type.Count,6}  {(type.Inner is { Length: > 0 and <= 16 } inner ? $"({inner}) " : "")}{readings}";
    }

    private IEnumerable<string> Options()
    {
        var (path, usual) = (YamlText.Of(Finding.Path), Finding.Protocols.First().UsualLine);
        string?[] options = Finding.Line is not { } line
            ? ["type: file", $"path: {path}", "speed: 1"]
            :
            [
                "type: serial",
                $"device: {path}",
                $"baud: {line.Baud}",
                line.DataBits == usual.DataBits ? null : $"data-bits: {line.DataBits}",
                line.Parity == usual.Parity ? null : $"parity: {line.Parity.ToString().ToLowerInvariant()}",
                line.StopBits == usual.StopBits ? null : $"stop-bits: {line.StopBits}",
            ];
        return [.. options.OfType<string>(), $"protocol: {Yaml.List([.. Finding.Protocols.Select(protocol => protocol.Name)])}", .. Finding.ProtocolOptions];
    }
}
