using System.Buffers;
using System.Text;
using System.Text.Json;
using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Sedap.Rest;

/// <summary>The JSON of both directions: a list <c>messages</c> of objects, each with a <c>message</c>.</summary>
internal static class Bodies
{
    public const int MaxLength = 1 << 20;

    /// <summary>The most text to put in one body. JSON may need six bytes for a character.</summary>
    public const int MostText = MaxLength / 8;

    /// <summary>What a message costs in a body beside its own text.</summary>
    public const int Overhead = 16;

    public const string MediaType = "application/json";

    public static void CheckProtocols(OptionCheck check, string option) =>
        check.Require(check.Protocols.All(protocol => protocol is SedapProtocol { IsLines: true }), option, "a REST endpoint speaks only `sedap`, and with no `packing`");

    public static byte[] Write(IEnumerable<string> messages)
    {
        var body = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(body, new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        json.WriteStartArray("messages");
        foreach (var message in messages)
        {
            json.WriteStartObject();
            json.WriteString("message", message);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        return body.WrittenSpan.ToArray();
    }

    public static string TextOf(ReadOnlySpan<byte> frame) => Line.TextOf(frame.TrimEnd("\r\n"u8));

    /// <returns>The messages, a line each; or null if it is not such a body.</returns>
    public static byte[]? Read(ReadOnlyMemory<byte> body)
    {
        try
        {
            using var json = JsonDocument.Parse(body.Span.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body, new() { AllowTrailingCommas = true });

            // The specification's samples repeat the key within one object.
            var messages = json.RootElement.GetProperty("messages").EnumerateArray().SelectMany(item => item.EnumerateObject()).Where(each => each.NameEquals("message"));
            return Encoding.UTF8.GetBytes(string.Concat(messages.Select(each => OnOneLine(each.Value.GetString() ?? "") + '\n')));
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    // As on a serial line, a message with a line end inside goes in Base64.
    private static string OnOneLine(string message) =>
        message.TrimEnd('\r', '\n') is var text && text.AsSpan().ContainsAny('\r', '\n') ? Convert.ToBase64String(Encoding.UTF8.GetBytes(text)) : text;
}
