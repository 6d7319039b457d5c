using System.Text.RegularExpressions;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Keeps values from the environment out of plugins' messages, since a plugin cannot know where a value came from.</summary>
internal sealed class Secrets
{
    private const string Mask = "${...}";

    private readonly HashSet<string> _values = [];

    public void Collect(Node node)
    {
        if (node is Scalar { IsSecret: true, Text: var text })
        {
            // A path is shown in full, which changes its ends.
            _values.UnionWith([text, text.Trim('.', '~', '/', '\\')]);
            _values.Remove("");
        }

        foreach (var child in node is Mapping mapping ? mapping.Entries.Select(entry => entry.Value) : node is Sequence ? node.AsList : [])
        {
            Collect(child);
        }
    }

    // Only whole words, or else a value such as 1 would riddle the message, and be given away by that.
    public string Hide(string message) => _values.OrderByDescending(value => value.Length)
        .Where(value => message.Contains(value, StringComparison.OrdinalIgnoreCase))
        .Aggregate(message, (text, value) => Regex.Replace(text, $"(?<![a-z0-9]){Regex.Escape(value)}(?![a-z0-9])", _ => Mask, RegexOptions.IgnoreCase));
}
