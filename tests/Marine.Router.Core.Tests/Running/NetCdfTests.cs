using System.Diagnostics;

namespace Marine.Router.Core.Tests.Running;

public sealed class NetCdfTests : IDisposable
{
    private const string Probe = """
        <configuration><device deviceid="../../up" devicename="Probe" sourcetypeList="ctd" x="1.5" firstuseddate="2020-01-01T00:00:00Z"/></configuration>
        <messagedescription name="cast" major="1" minor="0"><frame name="water" major="1" minor="2" sourcetype="c/td" period="1">
          <data broadcastname="temp" type="float" units="degree_Celsius" valid_min="- 5" valid_max="40" missing_value="-99" major="1" minor="0"/>
          <data broadcastname="bins" type="short" cardinalitymax="3" defaultvalue="4"/>
          <data broadcastname="gain" type="byte" valid_min="0" valid_max="200"/>
          <data broadcastname="label" type="char" valid_max="4"/>
        </frame></messagedescription>
        <message name="cast" major="1" minor="0" deviceid="../../up">
          <water acquisitiontime="40000.5"><temp>12.5</temp><bins>-2</bins><bins/><gain>100</gain><label>abcdefg</label></water>
          <water acquisitiontime="2009-07-06T18:00:00.000Z"><temp>41</temp></water>
        </message>
        """;

    private readonly TempFolder _folder = new();

    private string[] Files => [.. Directory.GetFiles(_folder["nc"], "2*").Select(Path.GetFileName).Order()];

    [Fact]
    public async Task A_file_reads_right_while_it_is_open_and_says_when_it_was_closed()
    {
        await using var rig = await StartAsync("protocol: techsas");
        await WriteAsync(rig, Probe);

        Assert.Equal(["20000101000000-water-______up.c_td"], Files);
        await AssertHoldsAsync(
            Files[0],
            "time = 40000.5, 40000.75 ;",
            "temp = 12.5, _ ;",
            "bins = -2, 4, _, _, _, _ ;",
            "gain = 100, _ ;",
            "label = \"abcd\", \"\" ;",
            "label_LEN = 5 ;",
            "temp:valid_range = -5.f, 40.f ;",
            "temp:_FillValue = -99.f ;",
            "temp:element_version = \"1.0\" ;",
            ":source = \"Acquisition of Probe\" ;",
            ":device_X = 1.5 ;",
            ":device_firstusedate = \"2020-01-01T00:00:00Z\" ;",
            ":firstframetime = \"2009-07-06T12:00:00Z\" ;",
            ":lastframetime = \"0000-00-00T00:00:00Z\" ;");

        rig.Advance(TimeSpan.FromHours(1));

        await AssertHoldsAsync(Files[0], ":lastframetime = \"2009-07-06T18:00:00Z\" ;", "temp = 12.5, _ ;");
    }

    [Fact]
    public async Task Sentences_are_recorded_under_the_names_given_and_an_empty_field_is_no_zero()
    {
        await using var rig = await StartAsync("", "devices: { in: { id: EA600, source-type: depth, frames: { DPT: { name: sounding, fields: { depth: { name: snd, units: m } } } } } }");
        await WriteAsync(rig, Wire.Sentence("SDDPT,12.5,0.0"), Wire.Sentence("SDDPT,,0.0"), Wire.Sentence("SDDPT,0,0.0"));

        await AssertHoldsAsync("20000101000000-sounding-EA600.depth", "snd = 12.5, _, 0 ;", "snd:units = \"m\" ;", "time = 36526, 36526, 36526 ;");
    }

    [Fact]
    public async Task Files_roll_over_and_a_name_that_is_taken_is_never_reopened()
    {
        _folder.Write("nc/20000101000000-HEHDT-in.U_nmea0183", "earlier");
        await using var rig = await StartAsync("", "rotate-every: 1m");
        await WriteAsync(rig, "$HEHDT,87.0,T*10");
        rig.Advance(TimeSpan.FromMinutes(1));
        await WriteAsync(rig, "$HEHDT,54,T*00");

        Assert.Equal(["20000101000000", "20000101000001", "20000101000100"], Files.Select(name => name[..14]));
        Assert.Equal("earlier", _folder.Read($"nc/{Files[0]}"));
        await AssertHoldsAsync(Files[2], "headingTrue = 54 ;");
    }

    [Fact]
    public async Task A_disk_that_fails_is_reported_and_tried_again()
    {
        await using var rig = await StartAsync("");
        Directory.Delete(_folder["nc"]);
        _folder.Write("nc", "in the way");
        await WriteAsync(rig, "$HEHDT,87.0,T*10");
        Assert.Contains(rig.Log, line => line.Contains("cannot write in", StringComparison.Ordinal));

        File.Delete(_folder["nc"]);
        rig.Advance(TimeSpan.FromSeconds(10));
        await WriteAsync(rig, "$HEHDT,54,T*00");

        Assert.Equal(["20000101000010-HEHDT-in.U_nmea0183"], Files);
    }

    [Fact]
    public async Task Open_files_are_bounded()
    {
        await using var rig = await StartAsync("", "max-files: 1");
        await WriteAsync(rig, "$HEHDT,87.0,T*10", Wire.Sentence("SDDPT,12.5,0.0"));

        Assert.Equal(["20000101000000-HEHDT-in.U_nmea0183"], Files);
    }

    public void Dispose() => _folder.Dispose();

    private static async Task WriteAsync(Rig rig, params string[] lines)
    {
        var before = rig.Endpoint("nc").Outlets.MessagesSent;
        await rig["in"].SendAsync(lines);
        await Wait.Until(() => rig.Endpoint("nc").Outlets.MessagesSent > before && rig.Endpoint("nc").Outlets.IsSettled);
    }

    private async Task<Rig> StartAsync(string input, string output = "")
    {
        var rig = new Rig($$"""
            endpoints: { in: { type: fake, {{input}} }, nc: { type: netcdf, path: "{{_folder["nc"]}}", {{output}} } }
            routes: { r: { from: in, to: nc } }
            """);
        await rig["in"].Intake;
        await Wait.Until(() => rig.Log.Any(line => line.Contains(_folder["nc"], StringComparison.Ordinal)));
        return rig;
    }

    private async Task AssertHoldsAsync(string file, params string[] statements)
    {
        Assert.SkipWhen(Places.Program("ncdump") is null, "ncdump is not installed.");
        using var ncdump = Process.Start(new ProcessStartInfo(Places.Program("ncdump"), [_folder[$"nc/{file}"]]) { RedirectStandardOutput = true });
        var dump = string.Join(' ', (await ncdump.StandardOutput.ReadToEndAsync()).Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
        Assert.All(statements, statement => Assert.True(dump.Contains(statement, StringComparison.Ordinal), dump));
    }
}
