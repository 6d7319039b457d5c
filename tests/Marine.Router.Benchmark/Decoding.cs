using System.Text;

namespace Marine.Router.Benchmark;

/// <summary>Decoding a GPS receiver's log to JSON, start-up included, beside gpsdecode.</summary>
internal sealed class Decoding(Bench bench, int rounds)
{
    public void Run()
    {
        var (small, large) = (WriteLog("small.log", 10_000_000), WriteLog("large.log", 100_000_000));
        var runs = Enumerable.Range(0, rounds)
            .Select(_ => (Ours: bench.Time(large, isRouter: true), Theirs: bench.Time(large, isRouter: false))).ToList();
        var (ours, theirs) = (runs.Select(run => run.Ours).Order().ElementAt(rounds / 2), runs.Select(run => run.Theirs).Order().ElementAt(rounds / 2));
        Console.WriteLine($"| `decode` of 100 MB | {ours.Seconds:F1} s | gpsdecode {theirs.Seconds:F1} s | {theirs.Seconds / ours.Seconds:F1} × |");
        Console.WriteLine($"| its peak memory | {bench.Time(small, isRouter: true).PeakMib:F0} MiB for 10 MB, {ours.PeakMib:F0} MiB for 100 MB |  |  |");
    }

    /// <summary>What a plain receiver sends each second: a fix, its satellites, and the minimum data.</summary>
    private string WriteLog(string name, int size)
    {
        using var file = new StreamWriter(bench.PathOf(name), append: false, Encoding.ASCII);
        var random = new Random(1);
        for (var (time, written) = (new DateTime(2025, 6, 15), 0); written < size; time = time.AddSeconds(1))
        {
            var position = $"54{30 + random.NextDouble():00.0000},N,010{20 + random.NextDouble():00.0000},E";
            string Satellites(int first) =>
                string.Join(',', Enumerable.Range(first, 4).Select(id => $"{id:00},{id * 7:00},{id * 29:000},{random.Next(20, 50)}"));
            string[] bodies =
            [
                $"GPGGA,{time:HHmmss}.000,{position},1,08,1.1,{random.Next(100) / 10.0:F1},M,40.3,M,,0000",
                "GPGSA,A,3,01,02,03,05,07,08,10,12,,,,,1.9,1.1,1.5",
                .. Enumerable.Range(0, 3).Select(part => $"GPGSV,3,{part + 1},12,{Satellites((4 * part) + 1)}"),
                $"GPRMC,{time:HHmmss}.000,A,{position},{random.Next(900) / 100.0:F2},{random.Next(36000) / 100.0:F2},{time:ddMMyy},,,A",
            ];
            foreach (var body in bodies)
            {
                file.Write($"${body}*{body.Aggregate(0, (sum, c) => sum ^ c):X2}\r\n");
                written += body.Length + 6;
            }
        }

        return bench.PathOf(name);
    }
}
