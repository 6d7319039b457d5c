using System.Globalization;
using System.Text.Json.Nodes;
using Marine.Plugins.SeaTalk.Datagrams;

namespace Marine.Plugins.Tests.SeaTalk;

public class DatagramTests
{
    private readonly Hub _hub = new();

    [Theory]
    [InlineData("00 02 40 7B 00", "feet", "12.3")]
    [InlineData("01 05 04 BA 20 28 01 00", "equipment", "ST60 Tridata")]
    [InlineData("05 03 02 FE F0 FD", "rpm", "-272")]
    [InlineData("10 01 02 94", "angle", "330")]
    [InlineData("11 01 8C 05", "knots", "12.5")]
    [InlineData("20 01 87 00", "knots", "13.5")]
    [InlineData("20 01 13 01", "knots", "27.5")]
    [InlineData("21 02 A0 86 01", "trip", "1000")]
    [InlineData("22 02 10 27 00", "total", "1000")]
    [InlineData("23 01 14 44", "fahrenheit", "68")]
    [InlineData("24 02 00 00 86", "units", "metric")]
    [InlineData("25 14 70 11 42 16 01", "total", "7000")]
    [InlineData("25 14 70 11 42 16 01", "trip", "712.34")]
    [InlineData("26 04 8A 02 F4 01 40", "knots", "6.5")]
    [InlineData("27 01 5A 00", "celsius", "-1")]
    [InlineData("30 00 08", "level", "2")]
    [InlineData("36 00 01", "kind", "cancel-man-overboard")]
    [InlineData("38 21 A2 5D", "code", "162")]
    [InlineData("50 A2 21 05 94", "lat", "-33.8541666667")]
    [InlineData("51 02 97 E2 84", "lon", "151.2083333333")]
    [InlineData("52 01 41 00", "knots", "6.5")]
    [InlineData("53 D0 0A", "course_magnetic", "111.5")]
    [InlineData("54 B1 EF 17", "time", "23:59:59")]
    [InlineData("55 01 03 FC", "key", "track")]
    [InlineData("56 61 0F 19", "date", "2025-06-15")]
    [InlineData("57 80 02", "satellites", "8")]
    [InlineData("58 15 21 C8 32 97 30 D4", "lon", "-151.2083333333")]
    [InlineData("59 22 0A 00 80", "mode", "count down and start")]
    [InlineData("61 03 03 00 00 00", "kind", "display-started")]
    [InlineData("65 00 02", "kind", "display-fathoms")]
    [InlineData("66 00 01", "true_speed_high", "true")]
    [InlineData("68 41 15 00", "alarm", "true wind high")]
    [InlineData("6C 05 F3 18 00 26 2D 2D", "equipment", "ST80 Masterview")]
    [InlineData("6E 07 00 00 00 00 00 00 00 00", "kind", "man-overboard")]
    [InlineData("70 10 43", "press", "one key held")]
    [InlineData("80 00 0C", "level", "3")]
    [InlineData("81 01 00 00", "kind", "setup-passed")]
    [InlineData("81 00 00", "kind", "setup-passed-end")]
    [InlineData("82 A5 40 BF 92 6D 24 DB", "name", "0999")]
    [InlineData("83 07 08 00 00 00 00 00 80 00", "failure", "drive stopped")]
    [InlineData("84 56 8A 3C 02 00 FE 00 08", "heading", "111")]
    [InlineData("84 56 8A 3C 02 00 FE 00 08", "course", "210")]
    [InlineData("84 56 8A 3C 02 00 FE 00 08", "rudder", "-2")]
    [InlineData("85 56 10 42 16 20 17 00 E8", "cross_track_error", "2.61")]
    [InlineData("85 56 10 42 16 20 17 00 E8", "bearing", "230")]
    [InlineData("85 56 10 42 16 20 17 00 E8", "distance", "5.13")]
    [InlineData("85 56 10 42 16 20 07 00 F8", "distance", "51.3")]
    [InlineData("86 21 08 F7", "key", "+10")]
    [InlineData("87 00 02", "level", "minimum deadband")]
    [InlineData("88 03 03 1E 28 0A", "parameter", "rudder limit")]
    [InlineData("89 52 8A 3C 22", "heading", "110.5")]
    [InlineData("90 00 A3", "device", "NMEA bridge")]
    [InlineData("91 00 05", "gain", "5")]
    [InlineData("92 02 01 04 00", "value", "4")]
    [InlineData("93 00 00", "kind", "enter-setup")]
    [InlineData("95 56 8A 3C 02 00 FE 00 05", "heading", "111")]
    [InlineData("99 00 03", "variation", "-3")]
    [InlineData("99 00 FC", "variation", "4")]
    [InlineData("9A 09 15 26 25 27 00 01 02 00 00 00", "line_1", "V102")]
    [InlineData("9C 11 0A 00", "heading", "110")]
    [InlineData("9C 51 0A 00", "heading", "111")]
    [InlineData("9C C1 0A 00", "heading", "22")]
    [InlineData("9C F1 2C 00", "heading", "0")]
    [InlineData("9E FC 49 49 03 21 05 94 97 E2 84 48 4F 4D 45", "lat", "-33.8541666667")]
    [InlineData("A1 0D 49 49 55 4F 59 31 42 55 4F 59 31 00 00 00", "name", "BUOY1")]
    [InlineData("A2 44 00 48 4F 4D 45", "circle_entered", "true")]
    [InlineData("A4 02 00 00 00", "kind", "who-is-there")]
    [InlineData("A4 06 00 00 00 00 00 00 00", "kind", "who-is-there-end")]
    [InlineData("A4 12 06 02 01", "unit", "wind")]
    [InlineData("A5 57 91 8B 00 05 03 00 00 00", "satellites", "9")]
    [InlineData("A5 74 01 02 03 04 05", "used_5", "5")]
    [InlineData("A5 0D 0A 5A 5B 50 00 00 00 00 00 00 00 00 00 00", "azimuth_1", "181")]
    [InlineData("A7 09 86 00 00 00 00 00 00 00 00 79", "kind", "receiver-unknown")]
    [InlineData("A8 53 80 00 00 D3", "alarm", "true")]
    [InlineData("AB 43 80 00 00 C3", "alarm", "false")]
    [InlineData("F0 01 12 34", "raw", "F0 01 12 34")]
    public void Each_datagram_decodes_to_its_value_and_encodes_back(string datagram, string field, string expected)
    {
        var record = _hub.Decode("seatalk", datagram);

        Assert.Equal((datagram[..2], expected), ((string)record["type"], record["fields"][field].ToString()));
        Assert.Equal([datagram], Encoder().Send(record.ToJsonString()));
    }

    [Theory]
    [InlineData("86 11 05 FB", "bad-checksum")]
    [InlineData("82 05 27 D8 48 B7 06 F8", "bad-checksum")]
    [InlineData("85 56 10 42 16 20 17 00 E9", "bad-checksum")]
    [InlineData("50 02 5F 00 00", "out-of-range")]
    [InlineData("50 02 21 70 17", "out-of-range")]
    [InlineData("56 D1 0F 19", "out-of-range")]
    [InlineData("54 01 00 18", "out-of-range")]
    [InlineData("10 01 02 D1", "out-of-range")]
    [InlineData("00 01 40 7B", "malformed")]
    public void A_bad_datagram_is_a_counted_drop(string datagram, string reason) =>
        Assert.Equal([reason], _hub.Convert("seatalk", "json").Send(datagram));

    [Theory]
    [InlineData("""{"type":"00","fields":{"feet":null,"defective":false}}""", "missing-field")]
    [InlineData("""{"type":"00","fields":{"feet":6553.6}}""", "out-of-range")]
    [InlineData("""{"type":"00","fields":{"metres":1}}""", "unknown-field")]
    [InlineData("""{"type":"00","fields":{"feet":1,"spare":"000000FFFF"}}""", "00 02 00 0A 00")]
    public void A_value_that_is_absent_or_does_not_fit_is_never_sent_as_another(string json, string expected) =>
        Assert.Equal([expected], Encoder().Send(json));

    [Fact]
    public void Whatever_decodes_encodes_to_the_same_record()
    {
        var random = new Random(1);
        foreach (var layout in DatagramTable.All)
        {
            for (var i = 0; i < 300; i++)
            {
                var bytes = new byte[layout.Length];
                random.NextBytes(bytes);
                (bytes[0], bytes[1]) = (layout.Command, (byte)((bytes[1] & 0xF0) | (layout.Length - 3)));

                // Ten miles and more are always written in tenths, whatever they came in.
                bytes[^Math.Min(3, bytes.Length)] &= (byte)(layout.Command == 0x85 && bytes[5] >= 1000 >> 4 ? 0xEF : 0xFF);
                Array.ForEach(layout.Inverses, pair => bytes[pair.At] = (byte)~bytes[pair.Of]);
                if (_hub.Convert("seatalk", "json").Send(Convert.ToHexString(bytes)) is [['{', ..] json])
                {
                    Assert.Equal([json], _hub.Convert("seatalk", "json").Send([.. Encoder().Send(json)]));
                }
            }
        }
    }

    [Fact]
    public void The_public_fact_tables_hold()
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");
        var rows = Directory.GetFiles(Path.Combine(Places.Corpus, "seatalk"), "*.tsv").SelectMany(file => File.ReadLines(file).Skip(1))
            .Select(line => line.Split('\t')).ToList();

        var differences = rows.Where(row => !Holds(row[0], row[1], row[2], row[3], tolerance: row[5].StartsWith("tolerance", StringComparison.Ordinal) ? 0.06 : 0.001)).Select(row => row[0][..2]).Order();

        // 23: whole degrees on the wire, and the table has 17.2. 51: four bytes, where a longitude has five.
        // 82: the table trims the zeros of AB00, which would spoil WP10. 84 and 9C: the table follows the faulty C expression.
        Assert.Equal(["23", "51", "82", "84", "9C"], differences);
        Assert.InRange(rows.Count, 50, 100);
    }

    private Hub.Feed Encoder() => _hub.Convert("json", "seatalk", options => options with { Commands = true });

    /// <summary>Whether some field or reading of the datagram is the value, in the table's own words and units.</summary>
    private bool Holds(string datagram, string quantity, string value, string unit, double tolerance)
    {
        if (_hub.Convert("seatalk", "json").Send(datagram) is not [['{', ..] json])
        {
            return false;
        }

        var record = JsonNode.Parse(json);
        var isAverage = quantity.StartsWith("average", StringComparison.Ordinal);
        var isReading = !isAverage && (unit is "m" or "m/s" or "rad" or "K" || quantity == "autopilot state");
        var ours = record[isReading ? "readings" : "fields"].AsObject().Where(item => !isAverage || item.Key == "second_knots")
            .Select(item => item.Value?.ToString()).ToList();
        var wanted = value.Split(' ') is [var degrees, var minutes, "N" or "E"] ? Number(degrees) + (Number(minutes) / 60)
            : quantity.Contains("raw signed", StringComparison.Ordinal) ? -Number(value)
            : Number(value) * (isAverage ? 3600 / 1852.0 : 1);
        return ours.Contains(value) || (quantity == "countdown" && string.Join(':', ours[1..4]) == value)
            || ours.Any(text => Math.Abs((Number(text) - wanted) ?? 1) < tolerance);
    }

    private static double? Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
