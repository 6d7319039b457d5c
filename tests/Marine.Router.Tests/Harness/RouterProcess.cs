using System.Globalization;
using System.Text.RegularExpressions;

namespace Marine.Router.Tests.Harness;

/// <summary>The published program, running a route file.</summary>
internal sealed class RouterProcess(params string[] command) : Child(command)
{
    /// <summary>A TCP server on loopback, on a port that the system picks.</summary>
    public const string Server = "type: tcp-server, bind: 127.0.0.1, port: 0";

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "router", "marine-router");

    public static RouterProcess Run(TempFolder folder, string yaml, params string[] more) =>
        new([Program, "run", folder.Write("routes.yaml", yaml + "\nhttp: { port: 0 }\n"), .. more]);

    /// <summary>Waits for the log to match, and gives the first group.</summary>
    public async Task<string> LoggedAsync(string pattern)
    {
        try
        {
            await Wait.Until(() => Regex.IsMatch(Errors, pattern));
        }
        catch (TimeoutException)
        {
            Assert.Fail($"No '{pattern}' in:\n{Errors}");
        }

        return Regex.Match(Errors, pattern).Groups[1].Value;
    }

    public async Task<int> PortAsync(string endpoint) =>
        int.Parse(await LoggedAsync($@" {endpoint}: (?:listening on TCP \S+:|opened UDP port )(\d+)"), CultureInfo.InvariantCulture);

    /// <summary>Connects to a server, and waits until the router would write to the new client.</summary>
    public async Task<Peer> ConnectAsync(string endpoint)
    {
        var before = await EndpointAsync("connections", endpoint);
        var peer = await Peer.ConnectAsync(await PortAsync(endpoint));
        await Wait.Until(async () => await EndpointAsync("connections", endpoint) > before);
        return peer;
    }

    public Task<string> UrlAsync() => LoggedAsync(@"metrics are at (\S+)/metrics");

    public Task<HttpResponseMessage> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    public async Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, string body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, await UrlAsync() + path) { Content = body is null ? null : new StringContent(body) };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return await Http.SendAsync(request);
    }

    /// <summary>Sends SIGHUP, and gives what the log says came of it.</summary>
    public async Task<string> ReloadAsync()
    {
        var before = Errors.Length;
        await SignalAsync("HUP");
        return await LoggedAsync($"(?s)^.{{{before}}}.*?router: ([^\n]*)\n");
    }

    public async Task<string> ScrapeAsync() => await (await GetAsync("/metrics")).Content.ReadAsStringAsync();

    /// <summary>The sum of the series that start with this text.</summary>
    public async Task<double> MetricAsync(string series) => (await ScrapeAsync()).Split('\n')
        .Where(line => line.StartsWith(series, StringComparison.Ordinal))
        .Sum(line => double.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));

    public Task<double> EndpointAsync(string metric, string endpoint, string reason = null) =>
        MetricAsync($"marine_endpoint_{metric}{{endpoint=\"{endpoint}\"{(reason is null ? "" : $",reason=\"{reason}\"")}");

    public Task UntilAsync(string metric, string endpoint, double value) =>
        Wait.Until(async () => await EndpointAsync(metric, endpoint) == value, $"{metric} of {endpoint} is {value}");
}
