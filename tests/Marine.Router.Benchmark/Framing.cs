using System.Diagnostics;
using Marine.Testing;

namespace Marine.Router.Benchmark;

/// <summary>Framing RTCM 3 from a pipe and checking its CRC, beside str2str.</summary>
/// <remarks>str2str sleeps between reads, so the fair figure is by CPU time. The type is one that it does not go on to decode.</remarks>
internal sealed class Framing(string router, int rounds)
{
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(3);

    public void Run()
    {
        var random = new Random(1);
        byte[] frames = [.. Enumerable.Range(0, 200).SelectMany(_ => Corrections.Rtcm3(4090, Corrections.BitsOf(Enumerable.Range(0, random.Next(20, 500)).Select(_ => (byte)random.Next()))))];
        var runs = Enumerable.Range(0, rounds).Select(_ => (
            Ours: Feed(frames, router, "convert", "--from", "rtcm3", "--to", "rtcm3"),
            Theirs: Feed(frames, "str2str", "-in", "#rtcm3", "-out", "#rtcm3", "-msg", "1005"))).ToList();
        var (ours, theirs) = (runs.Select(run => run.Ours).Order().ElementAt(rounds / 2), runs.Select(run => run.Theirs).Order().ElementAt(rounds / 2));
        Console.WriteLine($"| RTCM 3 framed and checked, per second of CPU | {ours.ByCpu:F0} MB | str2str {theirs.ByCpu:F0} MB | {ours.ByCpu / theirs.ByCpu:F1} × |");
        Console.WriteLine($"| the same, per second on the clock | {ours.ByClock:F0} MB | str2str {theirs.ByClock:F1} MB | {ours.ByClock / theirs.ByClock:F0} × |");
    }

    /// <returns>Megabytes a second, after one turn that is not measured.</returns>
    private static (double ByCpu, double ByClock) Feed(byte[] frames, params string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo("sh", ["-c", "exec \"$@\" >/dev/null 2>&1", "sh", .. command]) { RedirectStandardInput = true })!;
        Write();
        var before = process.TotalProcessorTime;
        var megabytes = Write();
        process.Refresh();
        var cpu = process.TotalProcessorTime - before;
        process.Kill();
        return (megabytes / cpu.TotalSeconds, megabytes / Turn.TotalSeconds);

        double Write()
        {
            var written = 0L;
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < Turn; written += frames.Length)
            {
                process.StandardInput.BaseStream.Write(frames);
            }

            return written / 1e6;
        }
    }
}
