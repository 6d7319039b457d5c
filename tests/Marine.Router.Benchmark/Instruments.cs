using System.Text;
using Marine.Testing;

namespace Marine.Router.Benchmark;

/// <summary>What a yacht's multiplexer sends each second. Every sentence in it gives a Signal K delta, here and in the other parser.</summary>
internal static class Instruments
{
    public static string WriteLog(string path, int size)
    {
        using var file = new StreamWriter(path, append: false, Encoding.ASCII);
        var random = new Random(1);
        for (var (time, written) = (new DateTime(2025, 6, 15), 0); written < size; time = time.AddSeconds(1))
        {
            var text = Wire.Lines([.. Bodies(time, random).Select(body => Wire.Sentence(body)), .. Traffic(time, random)]);
            file.Write(text);
            written += text.Length;
        }

        return path;
    }

    private static string[] Bodies(DateTime time, Random random)
    {
        string Tenths(int below) => $"{random.Next(below * 10) / 10.0:F1}";
        var position = $"54{30 + random.NextDouble():00.0000},N,010{20 + random.NextDouble():00.0000},E";
        return
        [
            $"GPRMC,{time:HHmmss}.00,A,{position},{Tenths(9)},{Tenths(360)},{time:ddMMyy},3.5,E,A",
            $"GPGGA,{time:HHmmss}.00,{position},1,08,1.1,{Tenths(10)},M,40.3,M,,",
            $"GPVTG,{Tenths(360)},T,{Tenths(360)},M,{Tenths(9)},N,,K,A",
            .. Enumerable.Range(0, 5).Select(_ => $"HCHDG,{Tenths(360)},,,3.5,E"),
            $"WIMWV,{Tenths(360)},R,{Tenths(30)},N,A",
            $"WIMWV,{Tenths(360)},T,{Tenths(30)},N,A",
            $"SDDPT,{Tenths(50)},0.3",
            $"VWVHW,,T,,M,{Tenths(9)},N,,K",
            $"YXMTW,{Tenths(25)},C",
        ];
    }

    private static string[] Traffic(DateTime time, Random random) => Radio.Sentences(time.Second % 10 == 0
        ? Radio.Named(211_000_000 + random.Next(100), $"SHIP {time.Minute}")
        : Radio.Position(211_000_000 + random.Next(100), 54 + random.NextDouble(), 10 + random.NextDouble(), second: time.Second));
}
