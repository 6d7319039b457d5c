using Microsoft.AspNetCore.Http;

namespace Marine.Router.Http;

/// <summary>The dashboard's files, which are inside the program because a boat is offline.</summary>
internal static class Assets
{
    public static async Task WriteAsync(string? path, HttpResponse response)
    {
        var name = path is null or "/" ? "/index.html" : path;
        var type = Path.GetExtension(name) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            _ => "image/svg+xml",
        };
        await using var asset = typeof(Assets).Assembly.GetManifestResourceStream($"dashboard{name}");
        if (asset is null)
        {
            await response.SayAsync(StatusCodes.Status404NotFound, "Marine Router serves its dashboard at /, and /metrics and /healthz.");
            return;
        }

        var bytes = new byte[asset.Length];
        asset.ReadExactly(bytes);
        await response.SendAsync($"{type}; charset=utf-8", bytes);
    }
}
