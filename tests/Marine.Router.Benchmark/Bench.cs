using System.Diagnostics;
using System.Text.Json;

namespace Marine.Router.Benchmark;

/// <summary>What wirebench prints.</summary>
internal sealed record Result(long Sent, long Missing, long Damaged, double DeliveredPerS, double P50Us, double P99Us, double CpuPercent, double CpuNsPerDelivery, double RssMib);

/// <summary>Starts the router and its peers with like-for-like settings, and measures them with wirebench.</summary>
internal sealed class Bench : IDisposable
{
    public const string UsualSteps = "filter: { deny: [GSV] }, checksum: require";

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("marine-benchmark-");
    private readonly string _router;
    private readonly string _kplex;

    public Bench(string router, string kplex)
    {
        (_router, _kplex) = (router, kplex);
        Run("cc", "-O2", "-o", PathOf("wirebench"), Path.Combine(AppContext.BaseDirectory, "wirebench.c"));
    }

    /// <param name="steps">Each route's steps.</param>
    /// <param name="routes">How many routes read the input, each to a port of its own.</param>
    /// <param name="hasHttp">Whether the web server runs.</param>
    /// <param name="devices">Serial ports to read as well.</param>
    public Subject StartRouter(string steps = UsualSteps, int routes = 1, bool hasHttp = true, params string[] devices) => new(subject => [_router, "run", Write($"{subject.In}.yaml", $$"""
        endpoints:
          in: { type: tcp-server, bind: 127.0.0.1, port: {{subject.In}} }
        {{string.Concat(subject.Outs.Select(port => $"  out-{port}: {{ type: tcp-server, bind: 127.0.0.1, port: {port} }}\n"))}}
        {{string.Concat(devices.Select(device => $"  {device}: {{ type: serial, device: {device} }}\n"))}}
        routes:
        {{string.Concat(subject.Outs.Select(port => $"  to-{port}: {{ from: [{string.Join(", ", devices.Prepend("in"))}], steps: [{steps}], to: out-{port} }}\n"))}}
        {{(hasHttp ? $"http: {{ port: {subject.Metrics} }}" : "")}}
        """)], outputs: routes);

    public Subject StartKplex() => new(subject => [_kplex, "-f", Write("kplex.conf", $"""
        [global]
        checksum=yes
        qsize=32768
        [tcp]
        mode=server
        address=127.0.0.1
        port={subject.In}
        direction=in
        ifilter=-**GSV
        [tcp]
        mode=server
        address=127.0.0.1
        port={subject.Out}
        direction=out
        qsize=32768

        """)]);

    /// <summary>A plain copy of the bytes, good for one measurement.</summary>
    public static Subject StartSocat() =>
        new(subject => ["socat", "-U", "-b", "65536", $"TCP-LISTEN:{subject.Out},bind=127.0.0.1,nodelay", $"TCP-LISTEN:{subject.In},bind=127.0.0.1"]);

    /// <summary>Two ptys that never speak.</summary>
    public Subject StartSilentPorts(string first, string second) =>
        new(_ => ["socat", $"PTY,link={PathOf(first)},rawer", $"PTY,link={PathOf(second)},rawer"]);

    public Result Measure(Subject subject, string options) =>
        JsonSerializer.Deserialize<Result>(Run(PathOf("wirebench"), $"-i {subject.In} -o {string.Join(" -o ", subject.Outs)} -p {subject.Id} {options}".Split(' ')), Json)!;

    /// <summary>Runs a decoder from this file to nowhere, and gives its time and its peak memory.</summary>
    public static (double Seconds, double PeakMib) Time(string file, string[] command)
    {
        var (clock, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Process.Start("sh", ["-c", "exec \"$@\" <\"$0\" >/dev/null 2>&1", file, .. command]);
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1048576.0)
            : throw new InvalidOperationException($"{command[0]} failed.");
    }

    public string[] Router(string arguments) => [_router, .. arguments.Split(' ')];

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public void Dispose() => _folder.Delete(recursive: true);

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 || output.Length > 0 ? output : throw new InvalidOperationException($"{program} failed.");
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
