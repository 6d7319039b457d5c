using System.Globalization;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>A map that is written in the order of its keys, without those whose value is null.</summary>
internal sealed class Map : OrderedDictionary<string, object?>;

/// <summary>Writes values so that a route file reads them back as they are.</summary>
internal static class Yaml
{
    /// <summary>Text, a number, a flag, a duration, a map or a list, on one line.</summary>
    public static string Of(object value) => value switch
    {
        string text => YamlText.Of(text),
        bool flag => flag ? "true" : "false",
        TimeSpan time => $"{(long)time.TotalSeconds}s",
        Map map => $"{{ {string.Join(", ", map.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key}: {Of(entry.Value!)}"))} }}",
        IEnumerable<object> list => $"[{string.Join(", ", list.Select(Of))}]",
        int number => number.ToString(CultureInfo.InvariantCulture),
        _ => YamlText.Of($"{value}"),
    };
}
