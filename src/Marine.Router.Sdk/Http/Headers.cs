using System.Buffers;

namespace Marine.Router.Sdk.Http;

/// <summary>The headers of a request or a reply.</summary>
public sealed class Headers
{
    private const int MostBytes = 16 * 1024;
    private const int LongestName = 64;

    private static readonly SearchValues<byte> NameBytes = SearchValues.Create("-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8);
    private static readonly SearchValues<byte> Controls = SearchValues.Create([.. Enumerable.Range(0, ' ').Except(['\t', '\r']).Select(code => (byte)code)]);

    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);
    private int _bytes;

    /// <summary>The header's value, or nothing.</summary>
    public string this[string name] => _values.GetValueOrDefault(name, "");

    /// <summary>Reads up to the blank line.</summary>
    public static async Task<Headers> ReadAsync(WireReader reader, CancellationToken cancellationToken)
    {
        var headers = new Headers();
        while (await reader.ReadLineAsync(cancellationToken) is [_, ..] line)
        {
            headers.Add(line, reader);
        }

        return headers;
    }

    /// <summary>Reads up to the blank line or the first data. After <c>ICY 200 OK</c> some casters send headers, some a blank line, and some neither.</summary>
    public static async Task<Headers> ReadIfAnyAsync(WireReader reader, CancellationToken cancellationToken)
    {
        var headers = new Headers();
        while (await IsLineNextAsync(reader, cancellationToken) && await reader.ReadLineAsync(cancellationToken) is [_, ..] line)
        {
            headers.Add(line, reader);
        }

        return headers;
    }

    /// <summary>Whether a header's value has a word in it, in any letter case.</summary>
    public bool Mentions(string name, string word) => this[name].Contains(word, StringComparison.OrdinalIgnoreCase);

    private static async ValueTask<bool> IsLineNextAsync(WireReader reader, CancellationToken cancellationToken)
    {
        while (IsLine(reader.Waiting) is null && await reader.FillAsync(cancellationToken))
        {
        }

        return IsLine(reader.Waiting) ?? false;
    }

    /// <summary>Whether a header or a blank line is next, or null if it is too soon to say. RTCM 3 starts with no letter, and RTCM 2 has no colon.</summary>
    private static bool? IsLine(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [] or [(byte)'\r'] => null,
        [(byte)'\n', ..] or [(byte)'\r', (byte)'\n', ..] => true,
        _ => bytes.IndexOfAnyExcept(NameBytes) switch
        {
            < 0 => bytes.Length > LongestName ? false : null,
            > 0 and <= LongestName and var colon when bytes[colon] == ':' => bytes.IndexOfAny(Controls) is >= 0 and var end ? bytes[end] == '\n' : null,
            _ => false,
        },
    };

    private void Add(string line, WireReader reader)
    {
        _bytes += line.Length + "\r\n".Length;
        if (_bytes > MostBytes)
        {
            throw reader.Malformed("too many headers");
        }

        if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value])
        {
            _values[name] = value;
        }
    }
}
