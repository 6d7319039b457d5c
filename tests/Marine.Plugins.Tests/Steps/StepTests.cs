using Marine.Plugins.Nmea0183;
using Marine.Plugins.Steps;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Tests.Steps;

public class StepTests
{
    private const string Right = "$HEHDT,87.0,T*10";
    private const string Wrong = "$HEHDT,87.0,T*11";
    private const string Missing = "$HEHDT,87.0,T";

    [Theory]
    [InlineData("RMC", null, "GPRMC GNRMC")]
    [InlineData("GPRMC", null, "GPRMC")]
    [InlineData("GP*", null, "GPRMC GPGSV")]
    [InlineData("*RMC", null, "GPRMC GNRMC PGRMC")]
    [InlineData("gn??c", null, "GNRMC")]
    [InlineData("$PGRMC", null, "PGRMC")]
    [InlineData("DB*", null, "SDDBT")]
    [InlineData(null, "GSV VDM", "GPRMC GNRMC PGRMC SDDBT")]
    [InlineData("GP* AIVDM", "GSV", "GPRMC AIVDM")]
    public void A_filter_goes_by_type_address_or_glob_and_deny_wins(string allow, string deny, string expected)
    {
        var filter = new FilterStep(new() { Allow = Patterns(allow), Deny = Patterns(deny) });
        string[] addresses = ["GPRMC", "GNRMC", "PGRMC", "GPGSV", "SDDBT", "AIVDM"];

        // Twice, since the second time round is decided from memory.
        var results = new NmeaStream()
            .Through(filter, 0, [.. addresses.Concat(addresses).Select(address => Wire.Sentence($"{address},1"))]);

        Assert.Equal($"{expected} {expected}", string.Join(' ', results.Where(result => result != "filtered").Select(result => result[1..6])));
    }

    [Fact]
    public void A_filter_stays_right_with_more_addresses_than_it_remembers()
    {
        var lines = Enumerable.Range(0, 5000).Select(i => Wire.Sentence($"P{i:0000},1")).ToArray();

        var results = new NmeaStream().Through(new FilterStep(new() { Allow = Patterns("P*7") }), 0, lines);

        Assert.Equal(lines.Select((line, i) => i % 10 == 7 ? line : "filtered"), results);
    }

    [Theory]
    [InlineData("Verify", "bad-checksum", Missing)]
    [InlineData("Require", "bad-checksum", "no-checksum")]
    [InlineData("Add", "bad-checksum", Right)]
    [InlineData("Fix", Right, Right)]
    public void Each_checksum_mode_treats_wrong_and_missing_sums_as_it_says(string mode, string wrongGives, string missingGives)
    {
        var step = new ChecksumStep(new() { Mode = Enum.Parse<ChecksumStep.Mode>(mode) });

        Assert.Equal([Right, "$HEHDT,55,T*1", wrongGives, missingGives], new NmeaStream().Through(step, 0, Right, "$HEHDT,55,T*1", Wrong, Missing));
    }

    [Fact]
    public void A_new_talker_keeps_a_right_sum_right_and_a_wrong_one_wrong()
    {
        string[] untouched = [Wire.Sentence("PGRME,1"), Wire.Sentence("STALK,84,1"), "$IIMTW,1,C*00"];

        var results = new NmeaStream().Through(new TalkerStep(new() { To = "ii" }), 0, [Right, Wrong, Missing, .. untouched]);

        // H xor E is 0D, and I xor I is 00.
        Assert.Equal(["$IIHDT,87.0,T*1D", "$IIHDT,87.0,T*1C", "$IIHDT,87.0,T", .. untouched], results);
    }

    [Fact]
    public void A_talker_step_can_be_held_to_some_talkers()
    {
        var results = new NmeaStream().Through(new TalkerStep(new() { To = "GP", From = ["GN"] }), 0, Wire.Sentence("GNRMC,1"), Right);

        Assert.Equal([Wire.Sentence("GPRMC,1"), Right], results);
    }

    private static TypePattern[] Patterns(string list) => list?.Split(' ').Select(pattern => TypePattern.Parse(pattern, null)).ToArray();
}
