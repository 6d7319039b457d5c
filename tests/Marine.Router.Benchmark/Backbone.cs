using System.Text;

namespace Marine.Router.Benchmark;

/// <summary>What a yacht's NMEA 2000 bus carries, at the standard's rates, in the plain format.</summary>
internal static class Backbone
{
    public static string WriteLog(string path, int size)
    {
        using var file = new StreamWriter(path, append: false, Encoding.ASCII);
        var random = new Random(1);
        for (var (tenth, written) = (0, 0); written < size; tenth++)
        {
            var time = new DateTime(2025, 6, 15).AddSeconds(tenth / 10.0);
            foreach (var (priority, pgn, data) in Messages(tenth, time, random))
            {
                var line = $"{time:yyyy-MM-ddTHH:mm:ss.fff}Z,{priority},{pgn},{pgn % 7},255,{data.Length}{string.Concat(data.Select(value => $",{value:x2}"))}\n";
                file.Write(line);
                written += line.Length;
            }
        }

        return path;
    }

    private static IEnumerable<(int Priority, int Pgn, byte[] Data)> Messages(int tenth, DateTime time, Random random)
    {
        var (sid, lat, lon) = (tenth % 253, 545_000_000L + random.Next(100_000), 102_500_000L + random.Next(100_000));
        yield return (2, 127250, Pack((sid, 1), (random.Next(62831), 2), (0x7FFF, 2), (611, 2), (0xFD, 1)));
        yield return (2, 127251, Pack((sid, 1), (random.Next(-1_000_000, 1_000_000), 4), (-1, 3)));
        yield return (2, 127245, Pack((0, 1), (-1, 1), (0x7FFF, 2), (random.Next(-3000, 3000), 2), (-1, 2)));
        yield return (2, 127488, Pack((0, 1), (random.Next(4000, 9000), 2), (-1, 2), (0x7F, 1), (-1, 2)));
        yield return (2, 129025, Pack((lat, 4), (lon, 4)));
        yield return (2, 130306, Pack((sid, 1), (random.Next(2000), 2), (random.Next(62831), 2), (0xFA, 1), (-1, 2)));
        if (tenth % 5 == 0)
        {
            yield return (2, 129026, Pack((sid, 1), (0xFC, 1), (random.Next(62831), 2), (random.Next(500), 2), (-1, 2)));
            yield return (4, 129038, Pack(
                (1, 1), (211_000_000 + random.Next(100), 4), (lon, 4), (lat, 4), (time.Second << 2, 1), (random.Next(62831), 2), (random.Next(900), 2), (0, 3), (-1, 2), (0x7FFF, 2), (0xC0, 1), (0xF8, 1), (-1, 1)));
        }

        if (tenth % 10 == 0)
        {
            var (days, seconds) = ((time - DateTime.UnixEpoch).Days, (long)time.TimeOfDay.TotalSeconds * 10_000);
            yield return (3, 128267, Pack((sid, 1), (random.Next(5000), 4), (300, 2), (-1, 1)));
            yield return (2, 128259, Pack((sid, 1), (random.Next(500), 2), (-1, 2), (0, 1), (-1, 2)));
            yield return (5, 130312, Pack((sid, 1), (0, 2), (random.Next(28000, 30000), 2), (-1, 3)));
            yield return (3, 129029, Pack(
                (sid, 1), (days, 2), (seconds, 4), (lat * 1_000_000_000, 8), (lon * 1_000_000_000, 8), (2_500_000, 8), (0x13, 1), (0xFC, 1), (9, 1), (90, 2), (140, 2), (4030, 4), (0, 1)));
        }
    }

    private static byte[] Pack(params (long Value, int Bytes)[] fields) => [.. fields.SelectMany(field => Enumerable.Range(0, field.Bytes).Select(i => (byte)(field.Value >> (8 * i))))];
}
