using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Options;

/// <summary>An option that names a topic or a subject for each message, such as <c>boat/{protocol}/{type}</c>.</summary>
/// <remarks>What fills a placeholder has only ASCII letters, digits, <c>-</c> and <c>_</c>, and is never empty. So it cannot add a level or a wildcard.</remarks>
public sealed partial class NameTemplate : IParsable<NameTemplate>
{
    private static readonly string[] Known = ["protocol", "type", "address", "source", "sender", "mmsi", "vessel", "partition"];

    private readonly string _text;

    private NameTemplate(string text) => _text = text;

    /// <inheritdoc/>
    public static NameTemplate Parse(string s, IFormatProvider? provider) => TryParse(s, provider, out var template)
        ? template
        : throw new FormatException($"it may have up to 256 printable characters, and the placeholders {string.Join(", ", Known.Select(name => $"{{{name}}}"))}");

    /// <inheritdoc/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out NameTemplate result)
    {
        var isGood = s is { Length: > 0 and <= 256 } && !s.Any(char.IsControl)
            && !Placeholder().Replace(s, match => Known.Contains(match.Groups[1].Value) ? "" : match.Value).AsSpan().ContainsAny('{', '}');
        result = isGood ? new(s!) : null;
        return isGood;
    }

    /// <summary>The filter that takes every name which this gives: each level that has a placeholder becomes the wildcard.</summary>
    public string ToFilter(char separator, string wildcard) =>
        string.Join(separator, _text.Split(separator).Select(level => level.Contains('{', StringComparison.Ordinal) ? wildcard : level));

    /// <summary>Makes the namer of one stream of messages.</summary>
    public Namer CreateNamer() => new(_text);

    /// <inheritdoc/>
    public override string ToString() => _text;

    [GeneratedRegex(@"\{([a-z]+)\}")]
    private static partial Regex Placeholder();

    /// <summary>Names one stream's messages, in order.</summary>
    public sealed class Namer
    {
        private readonly string _text;
        private readonly Senders? _senders;
        private readonly bool _hasType;
        private readonly RecentTable<(string Source, string Protocol, Label Address, Label Sender, string Vessel, int Partition), string> _names = new(4096);

        internal Namer(string text)
        {
            _text = text;
            _hasType = text.Contains("{type}", StringComparison.Ordinal) || text.Contains("{address}", StringComparison.Ordinal);
            _senders = text.Contains("{sender}", StringComparison.Ordinal) || text.Contains("{mmsi}", StringComparison.Ordinal) ? new() : null;
        }

        /// <summary>The name for the stream's next message.</summary>
        public string NameOf(in Message message) => NameOf(message, message.Source.Vessel ?? "", partition: 0);

        /// <summary>The name for the stream's next message, from an endpoint that knows its vessel and its partition.</summary>
        public string NameOf(in Message message, string vessel, int partition)
        {
            var key = (Source: message.Source.Endpoint, Protocol: message.Protocol.Name, Address: _hasType ? message.Address : default, Sender: _senders?.Of(message) ?? default, vessel, partition);
            if (!_names.TryGet(key, out var name))
            {
                _names.Set(key, name = Fill(key.Source, key.Protocol, message.Type, key.Address, key.Sender, vessel, partition));
            }

            return name;
        }

        private static string Tame(string text) => text == "" ? "_" : string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));

        private string Fill(string source, string protocol, Label type, Label address, Label sender, string vessel, int partition) => Placeholder().Replace(_text, match => Tame(match.Groups[1].Value switch
        {
            "protocol" => protocol,
            "type" => type.ToString(),
            "address" => address.ToString(),
            "source" => source,
            "vessel" => vessel,
            "partition" => $"{partition}",
            _ => sender.ToString(),
        }));
    }
}
