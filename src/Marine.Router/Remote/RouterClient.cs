using System.CommandLine;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Marine.Router.Commands;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Watching;
using Marine.Router.Http;
using Marine.Router.Sdk.Tools;
using Marine.Router.Service;

namespace Marine.Router.Remote;

/// <summary>A running router, as <c>tap</c> and <c>top</c> see it through its web server.</summary>
internal sealed class RouterClient(Uri address) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        BaseAddress = address,
        Timeout = TimeSpan.FromSeconds(10),
        MaxResponseContentBufferSize = 64 << 20,
    };

    public static Option<string> Where { get; } = new("--router", "--url")
    {
        Description = "The router's `http` port, HOST:PORT or URL, or its route file. Without it, port 9110 of this machine.",
        HelpName = "WHERE",
    };

    /// <summary>Runs a command against the router that the arguments name, until it returns or a signal comes.</summary>
    public static async Task<int> RunAsync(ParseResult arguments, Func<RouterClient, CancellationToken, Task<int>> command)
    {
        if (Locate(arguments) is not { } address)
        {
            return ExitCode.BadUsage;
        }

        using var signals = new Signals(stopsOnHangUp: true);
        using var router = new RouterClient(address);
        try
        {
            return await command(router, signals.Stop);
        }
        catch (Exception e) when (e is EndOfStreamException || signals.Stop.IsCancellationRequested)
        {
            return ExitCode.Done;
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException or JsonException or IOException)
        {
            var why = e switch
            {
                HttpRequestException { StatusCode: not null } or IOException => e.Message,
                JsonException => $"{address} does not answer as a Marine Router",
                _ => $"no router answers at {address}; it must be running, with `http` in its route file, and --router must say where",
            };
            await Console.Error.WriteLineAsync($"marine-router: {Words.Printable(why)}");
            return ExitCode.Failed;
        }
    }

    /// <summary>Writes lines that came from the router, none of which may steer the terminal.</summary>
    /// <exception cref="EndOfStreamException">The reader has gone.</exception>
    public static void Print(IEnumerable<string> lines) =>
        StandardOutput.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{Words.Printable(line)}\n"))));

    public Task<Status> GetStatusAsync(CancellationToken cancellationToken) => GetAsync(WatchApi.StatusPath, ApiJson.Default.Status, cancellationToken);

    public Task<Sights> WatchAsync(string kind, string name, long after, int most, CancellationToken cancellationToken) =>
        GetAsync($"{WatchApi.WatchPath}?{kind}={Uri.EscapeDataString(name)}&after={after}&most={most}", ApiJson.Default.Sights, cancellationToken);

    public void Dispose() => _http.Dispose();

    private static Uri? Locate(ParseResult arguments)
    {
        var where = arguments.GetValue(Where) ?? $"{new HttpOptions().Port}";
        if (File.Exists(where))
        {
            var plan = Loading.Compiler(Arguments.QuietServices(arguments), isToRun: false).Load(where, new Findings());
            return plan?.Http is { Port: > 0 } http
                ? new Uri($"http://{new IPEndPoint(http.Bind.Equals(IPAddress.Any) || http.Bind.Equals(IPAddress.IPv6Any) ? IPAddress.Loopback : http.Bind, http.Port)}")
                : Refuse(plan is null ? $"{where} has errors; `marine-router check` lists them" : $"{where} gives no `http` port to ask at");
        }

        var url = where.All(char.IsAsciiDigit) ? $"http://127.0.0.1:{where}"
            : where.Contains("://", StringComparison.Ordinal) ? where
            : where.Contains(':', StringComparison.Ordinal) ? $"http://{where}"
            : null;
        return Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : Refuse($"--router takes a port, HOST:PORT, a URL or a route file that exists, not {Words.Quote(where)}");

        static Uri? Refuse(string why)
        {
            Console.Error.WriteLine($"marine-router: {Words.Printable(why)}");
            return null;
        }
    }

    private async Task<T> GetAsync<T>(string path, JsonTypeInfo<T> type, CancellationToken cancellationToken)
    {
        using var response = await _http.GetAsync(path, cancellationToken);
        var body = await response.Content.ReadAsStringAsync(cancellationToken);
        return response.IsSuccessStatusCode
            ? JsonSerializer.Deserialize(body, type) ?? throw new JsonException()
            : throw new HttpRequestException($"{address} says: {body[..Math.Min(body.Length, 200)]}", null, response.StatusCode);
    }
}
