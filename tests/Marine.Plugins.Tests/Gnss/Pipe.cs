using System.Text.Json.Nodes;
using Marine.Plugins.Gnss.Sentences;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Tests.Gnss;

/// <summary>A stream's bytes through framers and steps, as a route takes them. Bytes are written as Latin-1 text, and a drop as its reason.</summary>
internal static class Pipe
{
    // A hub is not to be shared between tests, which run side by side.
    public static Protocol Sentences => new Hub(new ReceiverSentences()).FindProtocol("nmea0183");

    public static Protocol Json => new Hub().FindProtocol("json");

    public static (MessageBatch Messages, List<string> Drops) Frame(string stream, int readSize, params Protocol[] protocols)
    {
        (MessageBatch messages, List<string> drops) = (new(), []);
        var deframer = new Deframer(protocols, new Source("gnss", "test"), messages, drops.Add);
        foreach (var read in Wire.Bytes(stream).Chunk(readSize))
        {
            deframer.Read(read);
        }

        deframer.Read([], Boundary.EndOfFile);
        return (messages, drops);
    }

    public static List<string> Texts(this MessageBatch messages, Protocol only = null)
    {
        List<string> texts = [];
        foreach (var message in messages)
        {
            texts.AddRange(only is null || message.Protocol.Name == only.Name ? [Wire.Text(message.Bytes)] : []);
        }

        return texts;
    }

    public static List<string> Through(ITransform step, Protocol from, string stream)
    {
        var (messages, results) = Frame(stream, readSize: 4096, from);
        foreach (var message in messages)
        {
            var emitted = new MessageBatch();
            var verdict = step.Apply(message, new Emitter(emitted));
            results.AddRange(verdict.IsPass ? [Wire.Text(message.Bytes)] : verdict.Reason is { } reason ? [reason] : []);
            results.AddRange(emitted.Texts());
        }

        return results;
    }

    public static List<string> Convert(Protocol from, Protocol to, string stream) =>
        Through(new Converter(new() { To = to, Commands = true }, new Hub()), from, stream);

    public static List<JsonNode> Decode(Protocol from, string stream) =>
        Convert(from, Json, stream).ConvertAll(text => text[0] == '{' ? JsonNode.Parse(text) : text);

    public static string Encode(Protocol to, string record) => Assert.Single(Convert(Json, to, record.TrimEnd() + "\n"));

    /// <summary>The record of the last of these sentences, which are given without their sums.</summary>
    public static JsonNode Record(params string[] bodies) => Decode(Sentences, Wire.Lines(bodies.Select(body => Wire.Sentence(body))))[^1];

    public static JsonNode Reading(this JsonNode record, string name) => record["readings"]?["navigation." + name];

    public static double? Degrees(this JsonNode record, string name) =>
        (double?)record.Reading(name) is { } radians ? Math.Round(radians * 180 / Math.PI, 4) : null;

    /// <summary>Asserts that the node has these members, whatever else it has.</summary>
    public static void AssertHas(this JsonNode node, string members) => Assert.All(
        JsonNode.Parse(members).AsObject(),
        member => Assert.True(
            node.AsObject().ContainsKey(member.Key) && JsonNode.DeepEquals(member.Value, node[member.Key]),
            $"{member.Key} is not {member.Value?.ToJsonString()} in {node.ToJsonString()}"));
}
