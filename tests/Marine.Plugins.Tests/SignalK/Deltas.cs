using System.Text.Json.Nodes;

namespace Marine.Plugins.Tests.SignalK;

internal static class Deltas
{
    public const string Own = "vessels.self";
    public const string Other = "vessels.urn:mrn:imo:mmsi:244000002";
    public const string Depth = "environment.depth.belowTransducer";

    /// <summary>A delta of one update, whose values are given as JSON.</summary>
    public static string Of(string context, params (string Path, string Value)[] values) =>
        $$"""{{{(context is null ? "" : $"\"context\":\"{context}\",")}}"updates":[{"values":[{{string.Join(',', values.Select(item => $$"""{"path":"{{item.Path}}","value":{{item.Value}}}"""))}}]}]}""";

    /// <summary>Each of a delta's values as <c>path=JSON</c>.</summary>
    public static List<string> ValuesIn(string delta) =>
        [.. JsonNode.Parse(delta)["updates"].AsArray().SelectMany(update => update["values"].AsArray()).Select(item => $"{item["path"]}={item["value"].ToJsonString()}")];

    public static string ContextOf(string delta) => (string)JsonNode.Parse(delta)["context"];
}
