using System.Text.Json;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Json;

/// <summary>Reads JSON of up to 16 levels, with up to 512 keys in an object.</summary>
public static class JsonValues
{
    private const int MostKeys = 512;

    /// <summary>Reads one value, which must be all that there is.</summary>
    /// <param name="json">The text, in UTF-8.</param>
    /// <param name="isStrict">Whether a number too large for a double spoils the whole, or only itself.</param>
    /// <returns>None if it is not JSON.</returns>
    public static Value Read(ReadOnlySpan<byte> json, bool isStrict = false)
    {
        try
        {
            var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = 16 });
            reader.Read();
            var value = ReadValue(ref reader, isStrict);

            // Whatever follows the value makes this throw.
            reader.Read();
            return value;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            return default;
        }
    }

    private static Value ReadValue(ref Utf8JsonReader reader, bool isStrict)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var map = new Fields();
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var name = map.Count < MostKeys ? reader.GetString()! : throw new JsonException();
                    reader.Read();
                    map[name] = ReadValue(ref reader, isStrict);
                }

                return map;
            case JsonTokenType.StartArray:
                List<Value> list = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    list.Add(ReadValue(ref reader, isStrict));
                }

                return list;
            case JsonTokenType.Number:
                return reader.GetDouble() is var number && double.IsFinite(number) ? number : isStrict ? throw new JsonException() : default(Value);
            case JsonTokenType.String:
                return reader.GetString();
            default:
                return reader.TokenType == JsonTokenType.Null ? default(Value) : reader.GetBoolean();
        }
    }
}
