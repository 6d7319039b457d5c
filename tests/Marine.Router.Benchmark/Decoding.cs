using System.Text;
using Marine.Testing;

namespace Marine.Router.Benchmark;

/// <summary>Decoding logs to JSON, start-up included, beside other decoders.</summary>
internal sealed class Decoding(Bench bench, int rounds)
{
    private const string Decode = "decode --from nmea0183";

    private static readonly Rival Gpsdecode = new("gpsdecode", ["gpsdecode"]);

    public void Run()
    {
        var (_, peak) = Compare("`decode` of 100 MB from a GPS", WriteLog("large.log", 100_000_000), Decode, Gpsdecode);
        Console.WriteLine($"| its peak memory | {Bench.Time(WriteLog("small.log", 10_000_000), bench.Router(Decode)).PeakMib:F0} MiB for 10 MB, {peak:F0} MiB for 100 MB |  |  |");
    }

    public void RunAis() => Compare("`decode` of 100 MB of AIS", WriteTraffic("ais.log", 100_000_000), Decode, Gpsdecode);

    public void RunPgns() =>
        Compare("`decode` of 100 MB of NMEA 2000", Backbone.WriteLog(bench.PathOf("pgns.log"), 100_000_000), "decode --from nmea2000", Rival.InNode("canboatjs"));

    public void RunDeltas() =>
        Compare("100 MB of NMEA 0183 to Signal K", Instruments.WriteLog(bench.PathOf("boat.log"), 100_000_000), "convert --from nmea0183 --to signalk", Rival.InNode("nmea0183-signalk"));

    private (double Seconds, double PeakMib) Compare(string name, string file, string arguments, Rival rival)
    {
        var runs = Enumerable.Range(0, rounds)
            .Select(_ => (Ours: Bench.Time(file, bench.Router(arguments)), Theirs: Bench.Time(file, rival.Command))).ToList();
        var (ours, theirs) = (runs.Select(run => run.Ours).Order().ElementAt(rounds / 2), runs.Select(run => run.Theirs).Order().ElementAt(rounds / 2));
        Console.WriteLine($"| {name} | {ours.Seconds:F1} s | {rival.Name} {theirs.Seconds:F1} s | {theirs.Seconds / ours.Seconds:F1} × |");
        return ours;
    }

    /// <summary>What a coast station hears of 5,000 ships: nine positions to each set of static data.</summary>
    private string WriteTraffic(string name, int size)
    {
        var random = new Random(1);
        var traffic = Wire.Lines(Enumerable.Range(0, 50_000).SelectMany(i => Radio.Sentences(i % 10 == 0
            ? Radio.Named(211_000_000 + random.Next(5000), $"SHIP {i}")
            : Radio.Position(211_000_000 + random.Next(5000), 54 + random.NextDouble(), 10 + random.NextDouble(), second: i % 60))));
        File.WriteAllText(bench.PathOf(name), string.Concat(Enumerable.Repeat(traffic, (size / traffic.Length) + 1))[..size]);
        return bench.PathOf(name);
    }

    /// <summary>What a plain receiver sends each second: a fix, its satellites, and the minimum data.</summary>
    public string WriteLog(string name, int size)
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
