using System.Globalization;
using System.Text.Json.Nodes;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

/// <summary>Compares AIS records with other decoders', field by field. Each allowed difference is explained where it is allowed.</summary>
public class AisAgreementTests : EndToEnd
{
    /// <summary>The others print the code for "not available" as a number, and fill a short message with zeros.</summary>
    private static readonly Dictionary<string, double[]> Unavailable = new()
    {
        ["lon"] = [181],
        ["lat"] = [91],
        ["speed"] = [102.3, 63, 1023],
        ["course"] = [360, 511],
        ["heading"] = [511],
        ["second"] = [60],
        ["turn"] = [-128],
        ["alt"] = [4095],
        ["wspeed"] = [127],
        ["wgust"] = [127],
        ["humidity"] = [101, 127],
        ["airtemp"] = [144.7, -102.4],
        ["dewpoint"] = [82.3, 50.1],
        ["pressure"] = [1310, 1311],
        ["visibility"] = [25.5, 12.7],
        ["waterlevel"] = [41.1, 30],
        ["seastate"] = [13, 15],
        ["watertemp"] = [92.3, 50.1],
        ["salinity"] = [51, 51.1],
        ["dte"] = [1],
    };

    [Theory]
    [InlineData("gpsd-sample.aivdm", "gpsd-sample.aivdm.js.chk")]
    [InlineData("gpsd-ais-18-27.log", "gpsd-ais-18-27.log.chk")]
    [InlineData("gpsd-ais-nmea.log", "gpsd-ais-nmea.log.chk")]
    [InlineData("gpsd-ais-raw-messages.log", "gpsd-ais-raw-messages.log.chk")]
    [InlineData("gpsd-ais_unpack_sixbit.log", "gpsd-ais_unpack_sixbit.log.chk")]
    [InlineData("gpsd-ait250.log", "gpsd-ait250.log.chk")]
    [InlineData("libais-typeexamples.nmea", "libais-typeexamples.json")]
    [InlineData("libais-tagblock.nmea", "libais-tagblock.json")]
    public async Task Agrees_with_the_expected_file(string log, string expected) =>
        AssertAgree(await File.ReadAllTextAsync(Corpus("ais", expected)), await RecordsAsync("\"$0\" decode --from nmea0183 \"$1\"", Corpus("ais", log)), expected.StartsWith("libais", StringComparison.Ordinal));

    [Theory]
    [InlineData("gpsd-sample.aivdm")]
    [InlineData("marnav-ais-sample.txt")]
    [InlineData("aislib-decode_encode_messages.txt")]
    [InlineData("aisparser-SAR.log")]
    public async Task Gpsdecode_reads_what_we_encode_to_the_same_values(string log)
    {
        var ours = await RecordsAsync("\"$0\" decode --from nmea0183 \"$1\"", Corpus("ais", log));

        var theirs = await RecordsAsync($"\"$0\" decode --from nmea0183 \"$1\" | \"$0\" encode --to nmea0183 | {Need("gpsdecode")} --split24", Corpus("ais", log));

        AssertAgree(string.Join('\n', theirs.Select(record => record.ToJsonString())), ours, isLibais: false);

        // gpsdecode skips the types that it does not know, a 25 that overruns its slot, and the odd payload whose length it dislikes.
        Assert.InRange(theirs.Count, ours.Count(record => int.Parse((string)record["type"], CultureInfo.InvariantCulture) is <= 27 and not 25) * 0.97, ours.Count);
    }

    [Fact]
    public async Task A_long_log_keeps_its_order_though_several_cores_decode_it()
    {
        var senders = Enumerable.Range(1, 5000).ToList();
        var log = Folder.Write("long.nmea", Wire.Lines(senders.SelectMany(mmsi => Radio.Sentences(mmsi % 3 == 0 ? Radio.Position(mmsi) : Radio.Named(mmsi, "A")))));

        Assert.Equal(senders, (await RecordsAsync("\"$0\" decode --from ais \"$1\"", log)).Select(record => (int)record["fields"]["mmsi"]));
    }

    [Fact]
    public async Task Real_seaway_traffic_has_plausible_stations_and_levels()
    {
        var records = await RecordsAsync("cat \"$1\"/*.nmea \"$1\"/*.log | \"$0\" decode --from nmea0183", Corpus("ais", "seaway"));

        var reports = records.Select(record => record["fields"]["reports"]?.AsArray()).Where(list => list is not null).SelectMany(list => list).ToList();

        // From the tidal river at Montreal, a few metres up, to Lake Superior's 183.
        Assert.All(records.Where(record => (string)record["type"] is "6" or "8"), record => Assert.NotNull(record["fields"]["application"]));
        Assert.InRange(reports.Count, 151, int.MaxValue);
        Assert.All(reports, report =>
        {
            Assert.Matches("^[A-Z0-9][A-Z0-9 _.-]*$", (string)report["station"]);
            Assert.InRange((double)report["lat"], 42, 49);
            Assert.InRange((double)report["lon"], -85, -66);
            Assert.InRange((double?)report["level"] ?? 0, -1, 185);
        });
    }

    [Theory]
    [InlineData("1_1", "speed", "wind_speed", 0.1)]
    [InlineData("1_1", "pressure", "pressure", 0.1)]
    [InlineData("1_1", "dew_point", "dew_point", 0.1)]
    [InlineData("1_1", "water_temp", "water_temp", 0.1)]
    [InlineData("1_2", "direction", "wind_direction", 1)]
    [InlineData("1_3", "level", "level", 0.01)]
    [InlineData("1_3", "datum", "datum", 1)]
    [InlineData("1_6", "flow", "flow", 1)]
    public async Task Seaway_reports_agree_with_aisparsers_vectors(string message, string theirName, string ourName, double unit)
    {
        var vector = File.ReadLines(Corpus("ais", "seaway/aisparser-vectors.tsv")).Select(line => line.Split('\t')).Where(row => row[0] == message).ToDictionary(row => row[1], row => row[2]);
        var file = Folder.Write("vector.nmea", Wire.Lines(Radio.Sentences(Radio.Head(8, 3160001) + "00" + vector["bits_from_DAC"])));

        var report = (await RecordsAsync("\"$0\" decode --from ais \"$1\"", file)).Single()["fields"]["reports"][0];

        Assert.Equal(double.Parse(vector[$"report[0].{theirName}"], CultureInfo.InvariantCulture) * unit, (double)report[ourName], 1e-9);
    }

    [Fact]
    public async Task The_danish_appendix_decodes_to_its_tables_and_encodes_back()
    {
        var specification = Corpus("..", "specs", "ais-dma-routes.txt");
        Assert.SkipUnless(File.Exists(specification), "The specification is not beside the corpus.");

        // An example's fragments stand on one line, and one example has a damaged fragment.
        var intact = File.ReadLines(specification).Select(line => (Printed: line.Count(c => c == '!'), Sound: BoatLogs.WellFormedIn(line)))
            .Where(example => example.Printed == example.Sound.Count).SelectMany(example => example.Sound).ToList();
        var file = Folder.Write("appendix.nmea", Wire.Lines(intact));

        var plans = (await RecordsAsync("\"$0\" decode --from ais \"$1\"", file)).Select(record => record["fields"]).ToList();
        var back = await PipeAsync("\"$0\" decode --from ais \"$1\" | \"$0\" encode --to ais", file);

        Assert.Equal([0, 4, 1, null, 1, 13], plans.Take(6).Select(plan => plan["waypoints"]?.AsArray().Count));
        Assert.Equal(("01-16T12:29Z", 30, 240), ((string)plans[1]["eta"], (int)plans[1]["duration"], (int)plans[3]["duration"]));
        Assert.Equal(55.796335, (double)plans[1]["waypoints"][3]["lat"], 2e-6);
        Assert.Equal(10.262749, (double)plans[5]["waypoints"][10]["lon"], 2e-6);
        Assert.Equal([24, 1, 7, 11, 15, 16, 6, 4, 17, 255, 16, 1], plans[5]["waypoints"].AsArray().Skip(1).Select(waypoint => (int)waypoint["eta_minutes"]));
        Assert.Equal(Radio.BitsOf(intact), Radio.BitsOf(back.Split("\r\n", StringSplitOptions.RemoveEmptyEntries)));
    }

    private static async Task<List<JsonObject>> RecordsAsync(string script, string file) => AisIn(await PipeAsync(script, file));

    private static List<JsonObject> AisIn(string text) => [.. Objects(text).Where(record => (string)record["class"] == "AIS" || (string)record["protocol"] == "ais")];

    private static void AssertAgree(string expected, List<JsonObject> records, bool isLibais)
    {
        var ours = records.ToLookup(record => (int.Parse((string)record["type"], CultureInfo.InvariantCulture), (int)record["fields"]["mmsi"]), record => record["fields"].AsObject());
        var theirs = AisIn(expected);
        var differences = theirs.Select(their =>
        {
            // gpsd joins a type 24's parts, which we give as they come.
            var sent = ours[((int)their["type"], (int)their["mmsi"])].ToList();
            var closest = sent.Select(our => their.Where(field => !Agrees(field.Key, their, our, isLibais) && !((int)their["type"] == 24 && sent.Exists(part => part.ContainsKey(field.Key) && Agrees(field.Key, their, part, isLibais))))
                .Select(field => $"{field.Key}: {field.Value?.ToJsonString()} against {our[field.Key]?.ToJsonString()}").ToList()).MinBy(list => list.Count);
            return closest is [] ? null : $"type {their["type"]} of {their["mmsi"]}: {string.Join("; ", closest ?? ["missing"])}";
        });

        Assert.NotEmpty(theirs);
        Assert.True(!differences.Any(difference => difference is not null), string.Join('\n', differences.OfType<string>().Distinct().Take(25)));
    }

    private static bool Agrees(string name, JsonObject theirs, JsonObject ours, bool isLibais)
    {
        var (their, our) = (theirs[name], ours[name]);

        // Meanings are worded differently. Payloads that we do not decode, and libais's names of its own, have nothing to compare with.
        if (name is "class" or "device" or "scaled" or "type" || name.EndsWith("_text", StringComparison.Ordinal)
            || (!ours.ContainsKey(name) && (isLibais || ours.ContainsKey("data") || ours.ContainsKey("application"))))
        {
            return true;
        }

        if (IsTheirMistake(name, (int)theirs["type"], their, our, isLibais))
        {
            return true;
        }

        var isScaled = (bool?)theirs["scaled"] != false;
        return (their?.GetValueKind(), our?.GetValueKind()) switch
        {
            (null, _) => our is null,
            (_, null) => IsUnavailable(name, their, isScaled ? 1 : UnitOf(name, (int)theirs["type"])),
            _ when name == "turn" => AgreeOnTurn(their.ToString(), our.ToString(), isScaled),
            _ when NumberIn(their) is { } number && NumberIn(our) is { } mine && name is not ("callsign" or "shipname" or "destination") =>
                Math.Abs((number * (isScaled ? 1 : UnitOf(name, (int)theirs["type"]))) - mine) <= (name.EndsWith("lon", StringComparison.Ordinal) || name.EndsWith("lat", StringComparison.Ordinal) ? ToleranceOf((int)theirs["type"]) : 1e-4),
            _ => their.ToString().TrimEnd() == our.ToString(),
        };
    }

    private static bool IsTheirMistake(string name, int type, JsonNode their, JsonNode our, bool isLibais) => (name, type, isLibais) switch
    {
        // gpsd's legend has the two trends swapped, against the IMO's circulars and its own description.
        ("pressuretend" or "leveltrend", _, false) => (their?.ToString(), our?.ToString()) is ("increasing", "decreasing") or ("decreasing", "increasing"),

        // It has a word for the highest altitude, and version 3.22 puts a type 27's meaning in place of its status.
        ("alt", 9, false) => (their?.ToString(), (int?)our) is ("high", 4094),
        ("status", 27, false) => their.GetValueKind() == System.Text.Json.JsonValueKind.String,

        // It prints centimetres to one decimal.
        ("waterlevel", _, false) => Math.Abs((NumberIn(their) - (double?)our) ?? 1) <= 0.051,

        // It reads zeros past the end of a cut MMSI, and takes a wrong fill count at its word, which loses the last five bits.
        ("mmsi3", 7, false) => our is null,
        ("radio", 1, false) => (int?)our >> 5 == (int)their,

        // It never reads a type 26's radio status, whose first bits show in the last byte of its data.
        ("radio", 26, false) => (int)their == 0,
        ("data", 26, false) => their.ToString()[..^2] == our.ToString()[..^2],

        // libais inverts these flags, divides an aircraft's whole knots by ten, and has two of the six-bit characters wrong.
        ("retransmit", 6, true) or ("gnss", 27, true) => (bool)their != (bool)our,
        ("speed", 9, true) => Math.Round(10 * (double)their) == (double?)our,
        ("name", 21, true) => their.ToString().Replace('`', '\'').Replace('-', '_') == our.ToString().Replace('-', '_'),

        // Both print what cannot be true, where we give no value.
        ("heading", _, _) => our is null && NumberIn(their) >= 360,
        ("lat", _, _) => our is null && Math.Abs(NumberIn(their) ?? 0) > 90,
        ("lon", _, _) => our is null && Math.Abs(NumberIn(their) ?? 0) > 180,
        ("timestamp", 4 or 11, _) => our is null && !DateTime.TryParse(their?.ToString(), CultureInfo.InvariantCulture, out _),
        _ => false,
    };

    // gpsd prints as little as one decimal of a type 17's or 27's position, and four of an 8's; libais has single precision.
    private static double ToleranceOf(int type) => type switch { 17 or 27 => 0.051, 8 => 1e-4, _ => 2e-5 };

    private static double UnitOf(string name, int type) => name switch
    {
        _ when name.EndsWith("lon", StringComparison.Ordinal) || name.EndsWith("lat", StringComparison.Ordinal) => 1.0 / (type is 17 or 22 or 23 or 27 ? 600 : 600_000),
        "speed" => type is 9 or 27 ? 1 : 0.1,
        "course" => type == 27 ? 1 : 0.1,
        "draught" => 0.1,
        _ => 1,
    };

    // gpsd rounds a scaled rate of turn to whole degrees, and loses its sign.
    private static bool AgreeOnTurn(string theirs, string ours, bool isScaled)
    {
        double Rate(string text) => text switch { "fastright" => 720, "fastleft" => -720, _ => double.Parse(text, CultureInfo.InvariantCulture) };
        return isScaled ? Math.Abs(Math.Abs(Rate(theirs)) - Math.Abs(Rate(ours))) <= 0.51 : Math.Abs((Rate(theirs) * Math.Abs(Rate(theirs)) / 4.733 / 4.733) - Rate(ours)) <= 0.01;
    }

    private static bool IsUnavailable(string name, JsonNode value, double unit) => NumberIn(value) * unit is { } number and not double.NaN
        ? number == 0 || (Unavailable.GetValueOrDefault(name) ?? [25.5, 31, 63, 360, 511]).Any(code => Math.Abs(code - number) < 1e-4)
        : value.ToString().Trim() is "" or "nan" or "n/a" or "N/A" or "00-00T24:60Z" or "00-00T00:00Z" or "0000-00-00T24:60:60Z";
}
