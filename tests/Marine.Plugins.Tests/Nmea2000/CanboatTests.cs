using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Nmea2000;

public partial class CanboatTests
{
    private readonly Hub _hub = new();

    public CanboatTests() => Assert.SkipWhen(Canboat.Folder is null, "MARINE_CORPUS is unset.");

    [Fact]
    public void The_same_pgns_are_fast_packets() => Assert.All(
        Canboat.All.Where(pgn => (string)pgn["Type"] is "Fast" or "Single"),
        pgn => Assert.Equal((string)pgn["Type"] == "Fast", FastPacket.Carries((int)pgn["PGN"])));

    [Fact]
    public void Every_number_of_every_layout_has_the_place_sign_and_resolution_that_canboat_gives_it()
    {
        var (random, decoder, compared) = (new Random(1), _hub.Convert("nmea2000", "json"), new HashSet<JsonNode>());
        foreach (var pgn in Canboat.Decoded.SelectMany(pgn => Enumerable.Repeat(pgn, 40)))
        {
            var data = new byte[(int?)Canboat.Of(pgn)["Length"] ?? 60];
            random.NextBytes(data);
            var record = JsonNode.Parse(decoder.Send($"3,{pgn},9,255,{data.Length}{string.Concat(data.Select(value => $",{value:x2}"))}")[0]);
            var items = record["fields"]["satellites"] as JsonArray ?? record["fields"]["stations"] as JsonArray ?? [];
            foreach (var (field, name, ours) in Canboat.Pair(record).Concat(items.Take(1).SelectMany(item => Canboat.Pair(record, item))))
            {
                if (NumberIn(ours) is { } number)
                {
                    var (width, resolution) = ((int)field["BitLength"], (double?)field["Resolution"] ?? 1);
                    var code = (new BigInteger(data, isUnsigned: true) >> (int)field["BitOffset"]) & ((BigInteger.One << width) - 1);
                    code -= (bool?)field["Signed"] == true && code >> (width - 1) == 1 ? BigInteger.One << width : 0;
                    Assert.True(Math.Abs(((double)code * resolution) - number) <= 1e-10 + (1e-13 * Math.Abs(number)), $"{pgn} {name}");
                    compared.Add(field);
                }
            }
        }

        Assert.InRange(compared.Count, 260, int.MaxValue);
    }

    [Theory]
    [InlineData("canboat/merrimac-ydwg-2020.raw", "canboat/merrimac-ydwg-2020.txt", 700)]
    [InlineData("canboat-tests/pgn-test.in", "canboat-tests/pgn-test.out", 30)]
    [InlineData("canboat-tests/actisense-format.in", "canboat-tests/actisense-format.out", 4)]
    [InlineData("canboat-tests/switch-multi-to-one-line.in", "canboat-tests/switch-multi-to-one-line.out", 60)]
    public void Values_agree_with_canboats_expected_output(string input, string output, int least)
    {
        var theirs = File.ReadLines(Path.Combine(Canboat.Folder, output)).Select(line => Printed().Match(line)).Where(line => line.Success && IsDecoded(line.Groups["pgn"].Value)).ToList();
        var ours = Decode(input).Where(record => IsDecoded((string)record["type"])).ToList();
        Assert.Equal(theirs.Select(line => line.Groups["pgn"].Value), ours.Select(record => (string)record["type"]));

        var compared = 0;
        foreach (var (line, record) in theirs.Zip(ours))
        {
            foreach (var (field, name, value) in Canboat.Pair(record))
            {
                var printed = Regex.Match(line.Value, $@"[:;] +{Regex.Escape((string)field["Name"])} = +(?:(Unknown)|(-?\d+)(\.\d+)? ?([a-zA-Z/%]*))(?: \(|;|$)");
                if (printed.Success && (string)field["FieldType"] == "NUMBER")
                {
                    var shown = printed.Groups[1].Success ? (double?)null : double.Parse(printed.Groups[2].Value + printed.Groups[3].Value, CultureInfo.InvariantCulture);
                    var own = printed.Groups[4].Value switch
                    {
                        "deg" or "deg/s" when ((string)field["Unit"]).StartsWith("rad", StringComparison.Ordinal) => double.RadiansToDegrees((double)value),
                        "C" => (double)value - 273.15,
                        "bar" => (double)value / 1e5,
                        "km" => (double)value / 1000,
                        _ => NumberIn(value),
                    };
                    Assert.True(shown is null ? own is null : Math.Abs(own - shown ?? 1e9) <= 1.01 * Math.Pow(10, 1 - Math.Max(printed.Groups[3].Length, 1)), $"{name} is {own} in {line}");
                    compared++;
                }
            }
        }

        Assert.InRange(compared, least, int.MaxValue);
    }

    [Fact]
    public void Every_record_of_the_captures_encodes_to_the_same_record()
    {
        var (encoder, decoder) = (_hub.Convert("json", "nmea2000", options => options with { Commands = true }), _hub.Convert("nmea2000", "json"));
        var records = Directory.GetFiles(Path.Combine(Canboat.Folder, "canboat")).Append("gpsd-candump-20140914.log").SelectMany(Decode).ToList();

        Assert.InRange(records.Count, 15_000, int.MaxValue);
        Assert.All(records.Where(record => record["fields"]["alarms"] is not null || (string)record["type"] != "127489"), record =>
            Assert.Equal(record["fields"].ToJsonString(), JsonNode.Parse(decoder.Send([.. encoder.Send(record.ToJsonString())])[0])["fields"].ToJsonString()));
    }

    private static bool IsDecoded(string type) => Canboat.Decoded.Contains(int.Parse(type, CultureInfo.InvariantCulture));

    private static double? NumberIn(JsonNode value) => value?.GetValueKind() switch { JsonValueKind.Number => (double)value, JsonValueKind.True => 1, JsonValueKind.False => 0, _ => null };

    [GeneratedRegex(@"^\S+ +\d +\d+ +\d+ +(?<pgn>\d+) [^: ].*")]
    private static partial Regex Printed();

    private IEnumerable<JsonNode> Decode(string file) =>
        _hub.Convert("nmea2000", "json").Send([.. new Gateway().Send(File.ReadAllBytes(Path.Combine(Canboat.Folder, file)), Boundary.EndOfFile).Where(result => char.IsDigit(result[0]))])
            .Where(line => line.StartsWith('{')).Select(line => JsonNode.Parse(line));
}
