using System.Diagnostics;

namespace Marine.Router.Benchmark;

/// <summary>From the start of the process to its first routed sentence, beside an empty console program's whole run.</summary>
internal sealed class Starting(Bench bench, string router, int rounds)
{
    public void Run()
    {
        File.WriteAllText(bench.PathOf("Empty.cs"), "return;");
        File.WriteAllText(
            bench.PathOf("Empty.csproj"),
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>""");
        Time("dotnet", "publish", bench.PathOf("Empty.csproj"), "-o", bench.PathOf("empty"));
        File.WriteAllText(bench.PathOf("start.nmea"), "$HEHDT,87.0,T*10\r\n");
        File.WriteAllText(bench.PathOf("start.yaml"), """
            endpoints: { in: { type: file, path: start.nmea }, out: { type: stdio } }
            routes: { r: { from: in, steps: [checksum: require, filter: HDT], to: out } }
            http: { port: 0 }
            """);

        var runs = Enumerable.Range(0, 5 * rounds).Select(_ => (Ours: Time(router, "run", bench.PathOf("start.yaml")), Theirs: Time(bench.PathOf("empty/Empty")))).ToList();
        var (ours, theirs) = (runs.Select(run => run.Ours).Order().ElementAt(runs.Count / 2), runs.Select(run => run.Theirs).Order().ElementAt(runs.Count / 2));
        Console.WriteLine($"| start to first routed sentence | {ours:F0} ms | empty program {theirs:F0} ms | {ours / theirs:F1} |");
    }

    /// <returns>The milliseconds until its first line of output, or its end.</returns>
    private static double Time(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        process.StandardOutput.ReadLine();
        var milliseconds = clock.Elapsed.TotalMilliseconds;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? milliseconds : throw new InvalidOperationException($"{command[0]} failed.");
    }
}
