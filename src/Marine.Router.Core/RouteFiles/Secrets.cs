using System.Text.RegularExpressions;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Keeps values from the environment out of plugins' messages, since a plugin cannot know where a value came from.</summary>
internal sealed partial class Secrets
{
    private const string Mask = "${...}";

    private readonly HashSet<string> _values = [];

    /// <summary>All of a file's secrets: those from the environment, and those written in it.</summary>
    public static Secrets In(Mapping document)
    {
        var secrets = new Secrets();
        secrets.Collect(document);
        secrets.CollectWritten(document, isSecret: false, depth: 1);
        return secrets;
    }

    /// <summary>Whether a key's name says that its value is a secret.</summary>
    public static bool IsSecretKey(string key) => SecretKey().IsMatch(key);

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

    [GeneratedRegex(@"^([\w]+-)*(password|passphrase|token|secret|credentials|logins|key)$", RegexOptions.IgnoreCase)]
    private static partial Regex SecretKey();

    private void CollectWritten(Node node, bool isSecret, int depth)
    {
        if (node is Scalar { IsEmpty: false, Text: [_, ..] text })
        {
            // A URL may hold a login.
            _values.UnionWith(isSecret ? [text] : Uri.TryCreate(text, UriKind.Absolute, out var url) ? url.UserInfo.Split(':', StringSplitOptions.RemoveEmptyEntries).TakeLast(1) : []);
        }

        foreach (var item in node is Sequence ? node.AsList : [])
        {
            CollectWritten(item, isSecret, depth + 1);
        }

        foreach (var entry in (node as Mapping)?.Entries ?? [])
        {
            CollectWritten(entry.Value, isSecret || (IsSecretKey(entry.Name) && (depth != 2 || entry.Value is not Mapping)), depth + 1);
        }
    }
}
