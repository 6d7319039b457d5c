using Marine.Router.Sdk.Http;
using Microsoft.AspNetCore.Http;

namespace Marine.Router.Http;

/// <summary>Keeps other web sites, open in a browser on board, away from the router.</summary>
internal static class Origins
{
    /// <returns>Why the request is refused, or null.</returns>
    public static string? FaultIn(HttpRequest request, IReadOnlyList<string>? hosts) =>
        !IsOurs(request.Host.Host.TrimEnd('.'), hosts) ? "The router does not know itself by this name. Use its address, or add the name to `hosts` under `http` in the route file."
        : request.Path.StartsWithSegments("/api", StringComparison.Ordinal) && IsFromElsewhere(request) ? "Only the router's own pages may ask for this."
        : null;

    // A site that points its own name at this machine (DNS rebinding) counts as one origin with us, but the browser still sends that name.
    private static bool IsOurs(string host, IReadOnlyList<string>? hosts) =>
        LocalNames.Include(host) || hosts?.Contains(host, StringComparer.OrdinalIgnoreCase) == true;

    private static bool IsFromElsewhere(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].ToString() is not ("" or "same-origin" or "none")
        || (request.Headers.Origin.ToString() is [_, ..] origin && !origin.EndsWith($"://{request.Host.Value}", StringComparison.OrdinalIgnoreCase));
}
