using System.Text;
using System.Text.RegularExpressions;
using Marine.Router.Core.Yaml;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Scalar = YamlDotNet.Core.Events.Scalar;

namespace Marine.Router.Core.RouteFiles;

/// <summary>A route file's text with a placeholder for each secret that is written in it, and the way back.</summary>
/// <remarks>A placeholder is filled in only where it would be hidden again, so moving one cannot bring its secret to light.</remarks>
internal sealed partial class Redaction
{
    private readonly Dictionary<string, string> _secrets = [];

    public Redaction(string text) => Text = ReplaceSecrets(text, secret =>
    {
        var placeholder = $"HIDDEN-{_secrets.Count + 1}";
        _secrets[placeholder] = secret;
        return placeholder;
    });

    public string Text { get; }

    /// <summary>Puts the secrets back into an edited copy of <see cref="Text"/>.</summary>
    public string Restore(string edited) => ReplaceSecrets(edited, written => _secrets.GetValueOrDefault(written.Trim('"', '\''), written));

    private static string ReplaceSecrets(string text, Func<string, string> replacement)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var (start, end) in new Finder(text).Find().OrderBy(span => span.Start).ThenByDescending(span => span.End))
        {
            if (start >= copied && text[start..end].TrimEnd() is { Length: > 0 } secret && !OnlyVariables().IsMatch(secret))
            {
                result.Append(text, copied, start - copied).Append(replacement(secret));
                copied = start + secret.Length;
            }
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    [GeneratedRegex("""^["']?(\$\{\w+\}:?)+["']?$""")]
    private static partial Regex OnlyVariables();

    [GeneratedRegex("""(?<![\w-])(?<key>[\w-]{1,64})["']?[ \t]*[:=][ \t]*(?=(?<rest>\S.*))""")]
    private static partial Regex Setting();

    [GeneratedRegex(@"(?<=://)[^/\s]{1,512}(?=@)")]
    private static partial Regex UserInUrl();

    /// <summary>Finds secrets by YAML's own rules, as far as the text is YAML, and by the look of each line elsewhere and in comments.</summary>
    private sealed class Finder(string text)
    {
        private const int Deepest = 64;

        private readonly Parser _parser = new(new SteadyScanner(Variables.Shield(text)));
        private readonly List<(int Start, int End)> _found = [];
        private readonly List<(int Start, int End)> _values = [];
        private readonly Dictionary<string, Range> _anchored = [];
        private readonly HashSet<int> _secretKeys = [];
        private long _lineOfSecret;
        private bool _isMisread;

        public List<(int Start, int End)> Find()
        {
            try
            {
                _parser.Consume<StreamStart>();
                while (_parser.TryConsume<DocumentStart>(out _))
                {
                    ReadNode(isSecret: false, depth: 0);
                    _parser.Consume<DocumentEnd>();
                }
            }
            catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException or OverflowException)
            {
                // Where it went wrong, the parser may have cut a value short.
                _isMisread = true;
            }

            FindByLook();
            _found.AddRange(UserInUrl().Matches(text).Select(user => (user.Index, user.Index + user.Length)));
            return _found;
        }

        private void FindByLook()
        {
            var end = 0;
            foreach (Match setting in Setting().Matches(text))
            {
                var (key, rest) = (setting.Groups["key"], setting.Groups["rest"]);
                if (key.Index >= end && Secrets.IsSecretKey(key.Value) && (_isMisread || !_secretKeys.Contains(key.Index + key.Length)))
                {
                    _found.Add((rest.Index, end = rest.Index + rest.Length));
                }
            }
        }

        private void ReadNode(bool isSecret, int depth)
        {
            var first = _values.Count;
            var start = depth < Deepest ? _parser.Consume<ParsingEvent>() : throw new YamlException("too deep");
            switch (start)
            {
                case Scalar { Value: not "" } scalar:
                    // The node starts at its anchor, which others may need.
                    var at = (int)start.Start.Index + (scalar.Anchor.IsEmpty ? 0 : scalar.Anchor.Value.Length + 2);
                    _values.Add((Math.Min(at, (int)start.End.Index), (int)start.End.Index));
                    break;
                case AnchorAlias alias when isSecret && _anchored.TryGetValue(alias.Value.Value, out var anchored):
                    _found.AddRange(_values[anchored]);
                    _anchored[alias.Value.Value] = default;
                    break;
                case AnchorAlias alias when isSecret:
                    _found.Add(((int)alias.Start.Index, (int)alias.End.Index));
                    break;
                case SequenceStart:
                    while (!_parser.TryConsume<SequenceEnd>(out _))
                    {
                        ReadNode(isSecret, depth + 1);
                    }

                    break;
                case MappingStart:
                    while (!_parser.TryConsume<MappingEnd>(out _))
                    {
                        ReadEntry(isSecret, depth + 1);
                    }

                    break;
            }

            _found.AddRange(isSecret && start is Scalar ? _values[first..] : []);
            if (start is NodeEvent { Anchor.IsEmpty: false } node)
            {
                _anchored[node.Anchor.Value] = first.._values.Count;
            }
        }

        private void ReadEntry(bool isSecret, int depth)
        {
            if (!_parser.TryConsume<Scalar>(out var key))
            {
                ReadNode(isSecret, depth);
            }
            else if (_parser.Current is Scalar { Value: "", Style: ScalarStyle.Plain } && key.Start.Line == _lineOfSecret)
            {
                // A key with no value may be the rest of a password that has a comma in it.
                _isMisread = true;
            }
            else if (Secrets.IsSecretKey(key.Value))
            {
                // At depth 2 a key is the name of an endpoint or a route.
                isSecret |= depth != 2 || _parser.Current is not MappingStart;
                _secretKeys.Add((int)key.End.Index - (key.Style == ScalarStyle.Plain ? 0 : 1));
                _lineOfSecret = key.Start.Line;
            }

            ReadNode(isSecret, depth);
        }
    }
}
