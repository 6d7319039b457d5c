using System.Text.Json.Nodes;

namespace Marine.Plugins.Tests;

internal static class Records
{
    /// <summary>Asserts the values that are expected, and ignores any others.</summary>
    public static void AssertHas(JsonNode expected, JsonNode actual)
    {
        if (expected is JsonObject map)
        {
            Assert.All(map, field => Assert.True(actual.AsObject().ContainsKey(field.Key), field.Key));
            Assert.All(map, field => AssertHas(field.Value, actual[field.Key]));
        }
        else if (expected is JsonArray list)
        {
            Assert.Equal(list.Count, actual.AsArray().Count);
            Assert.All(list, (item, i) => AssertHas(item, actual[i]));
        }
        else
        {
            Assert.Equal(expected?.ToJsonString(), actual?.ToJsonString());
        }
    }
}
