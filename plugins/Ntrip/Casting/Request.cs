using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Marine.Router.Sdk.Http;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ntrip.Casting;

/// <summary>What a client asks of the caster. None of it is fit for the log: a server's request line holds its password.</summary>
internal sealed class Request(string[] words, Headers headers)
{
    /// <summary>The mountpoint that it wants, which is empty for the source table; or null if it is no GET.</summary>
    public string? Mountpoint => words is ["GET", ['/', .. var target], ..] ? target.Split('?')[0] : null;

    public bool IsVersion2 => headers.Mentions("Ntrip-Version", "Ntrip/2.");

    /// <summary>HTTP/1.0 has no chunks, whichever NTRIP version rides on it.</summary>
    public bool TakesChunks => IsVersion2 && words is [.., "HTTP/1.1"];

    public static async Task<Request> ReadAsync(WireReader reader, CancellationToken cancellationToken)
    {
        var line = await reader.ReadLineAsync(cancellationToken);
        return new Request(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), await Headers.ReadAsync(reader, cancellationToken));
    }

    public bool HasOneOf(IEnumerable<Password> logins)
    {
        if (headers["Authorization"].Split(' ', 2, StringSplitOptions.TrimEntries) is not [var scheme, var token]
            || !scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) || !Base64.IsValid(token))
        {
            return false;
        }

        // Digests have one length, so the time taken tells nothing of a password.
        var given = SHA256.HashData(Convert.FromBase64String(token));
        return logins.Any(login => CryptographicOperations.FixedTimeEquals(given, SHA256.HashData(Encoding.UTF8.GetBytes(login.Reveal()))));
    }
}
