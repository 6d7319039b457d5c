using System.Net;
using System.Security.Cryptography;
using System.Text;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;
using Microsoft.AspNetCore.Http;

namespace Marine.Router.Http;

/// <summary>Lets in those who know the token, and slows those who guess.</summary>
/// <remarks>The token travels in a header and never in a cookie, so a browser cannot be tricked into sending it.</remarks>
internal sealed class TokenGate(TimeProvider clock, ILog log)
{
    private const int FreeGuesses = 10;
    private static readonly TimeSpan CostOfGuess = TimeSpan.FromSeconds(6);

    private readonly Lock _gate = new();
    private readonly RecentTable<IPAddress, TimeSpan> _repaidAt = new(1024);

    /// <returns>Why the request is refused, or null.</returns>
    public (int Status, string Why)? Judge(HttpContext context, HttpOptions? options)
    {
        if ((options?.Token ?? Environment.GetEnvironmentVariable(HttpOptions.TokenVariable)?.Trim()) is not [_, ..] token)
        {
            return (StatusCodes.Status403Forbidden, $"Editing is off. To turn it on, set `token` under `http` in the route file, or {HttpOptions.TokenVariable} in the router's environment.");
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        if (context.Request.Headers.Authorization.ToString().Split(' ', 2) is not [var scheme, var given] || !scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            return (StatusCodes.Status401Unauthorized, "Editing needs the token.");
        }

        var (asker, now) = (context.Connection.RemoteIpAddress ?? IPAddress.None, clock.GetUptime());
        lock (_gate)
        {
            var repaidAt = _repaidAt.TryGet(asker, out var owed) && owed > now ? owed : now;
            if (repaidAt - now > (FreeGuesses - 1) * CostOfGuess)
            {
                return (StatusCodes.Status429TooManyRequests, "Too many wrong tokens. Wait a few seconds.");
            }

            if (CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token)))
            {
                return null;
            }

            _repaidAt.Set(asker, repaidAt + CostOfGuess);
        }

        log.Warn($"{asker} gave a wrong token");
        return (StatusCodes.Status401Unauthorized, "That is not the token.");
    }
}
