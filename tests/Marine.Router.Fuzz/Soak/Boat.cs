using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Marine.Router.Fuzz.Soak;

/// <summary>The router under trial, with a port in and a port out for each protocol, a serial port each way, a client and a recorder.</summary>
internal sealed partial class Boat : IDisposable
{
    public const int PeerPort = 9001;

    private const int MetricsPort = 9110;

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly string _folder;
    private readonly Process _process;

    public Boat(string router, string folder)
    {
        _folder = folder;
        SetClock(DateTimeOffset.UnixEpoch.AddSeconds(30));
        File.WriteAllText(PathOf("boat.yaml"), RouteFile(edition: 0));
        _process = Process.Start(new ProcessStartInfo("sh", ["-c", "exec \"$0\" run \"$1\" 2>\"$2\"", router, PathOf("boat.yaml"), PathOf("log")])
        {
            Environment = { ["LD_PRELOAD"] = PathOf("clock.so"), ["SOAK_CLOCK"] = PathOf("clock") },
        })!;
    }

    public static int InPort(int protocol) => 10_000 + protocol;

    public static int OutPort(int protocol) => 11_000 + protocol;

    public string PathOf(string name) => Path.Combine(_folder, name);

    public void SetClock(DateTimeOffset time)
    {
        using var file = File.OpenWrite(PathOf("clock"));
        file.Write(BitConverter.GetBytes((long)(time - DateTimeOffset.UtcNow).TotalSeconds));
    }

    /// <summary>One edition in five is no good, and each of the others has an endpoint and a route that the last did not.</summary>
    public Task ReloadAsync(int edition)
    {
        File.WriteAllText(PathOf("boat.yaml"), edition % 5 == 4 ? "routes: [" : RouteFile(edition));
        return SignalAsync("HUP");
    }

    /// <returns>The sum of the series of a metric whose labels match.</returns>
    public async Task<Func<string, string, long>> ScrapeAsync()
    {
        var series = Series().Matches(await _http.GetStringAsync($"http://127.0.0.1:{MetricsPort}/metrics"));
        return (name, labels) => series.Where(one => one.Groups[1].Value == name && Regex.IsMatch(one.Groups[2].Value, labels))
            .Sum(one => (long)double.Parse(one.Groups[3].Value, CultureInfo.InvariantCulture));
    }

    public (double Mebibytes, int Threads, int Descriptors) Measure()
    {
        _process.Refresh();
        return (_process.WorkingSet64 / 1048576.0, _process.Threads.Count, Directory.GetFiles($"/proc/{_process.Id}/fd").Length);
    }

    /// <returns>The exit status.</returns>
    public async Task<int> StopAsync()
    {
        await SignalAsync("TERM");
        await _process.WaitForExitAsync();
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
        _http.Dispose();
    }

    [GeneratedRegex(@"^(marine_\w+)\{(.*)\} (\S+)$", RegexOptions.Multiline)]
    private static partial Regex Series();

    private static string RouteFile(int edition)
    {
        var all = string.Join(", ", Host.Protocols);
        return $$"""
            endpoints:
            {{ForEach((name, i) => $"  {name}-in: {{ type: tcp-server, port: {InPort(i)}, protocol: {name} }}")}}
            {{ForEach((name, i) => $"  {name}-out: {{ type: tcp-server, port: {OutPort(i)}, protocol: {name}, queue: 64KiB }}")}}
              gps: { type: serial, device: gps, baud: 115200 }
              plotter: { type: serial, device: plotter, baud: 38400 }
              peer: { type: tcp-client, host: 127.0.0.1, port: {{PeerPort}}, protocol: json }
              tape: { type: recorder, path: disk/tape, rotate-size: 1MiB }
              extra-{{edition % 3}}: { type: tcp-server, port: {{12_000 + (edition % 3)}} }
            routes:
            {{ForEach((name, _) => $"  {name}: {{ from: {name}-in, to: {name}-out }}")}}
              serial: { from: gps }
              recorded: { from: [serial, {{all}}], to: tape }
              records: { from: [{{all}}], steps: [convert: json], to: peer }
              sentences: { from: [{{all}}], steps: [convert: nmea0183, checksum: require, dedupe: 1s], to: plotter }
              changing-{{edition % 3}}: { from: sentences, steps: [rate-limit: {{edition + 1}}ms], to: extra-{{edition % 3}} }
            http: { port: {{MetricsPort}} }
            """;

        static string ForEach(Func<string, int, string> line) => string.Join('\n', Host.Protocols.Select((protocol, i) => line(protocol.Name, i)));
    }

    private async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        await kill.WaitForExitAsync();
    }
}
