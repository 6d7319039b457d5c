using System.IO.Compression;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class ResearchTests : EndToEnd
{
    [Theory]
    [InlineData("nmea0183")]
    [InlineData("text")]
    public async Task Every_line_of_a_real_ship_decodes(string protocol)
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is not set.");
        var lines = Directory.GetFiles(Path.Combine(Places.Corpus, "research-vessel"), "*.txt").SelectMany(File.ReadLines)
            .Where(line => line.Contains(" $", StringComparison.Ordinal) == (protocol == "nmea0183")).ToList();
        var layouts = Path.Combine(Places.Repository, "routes", "ship-layouts.yml");

        using var router = new Child(RouterProcess.Program, "decode", "--from", protocol, "--set", $"layouts={layouts}", Folder.Write("feeds.log", Wire.Lines(lines)));

        Assert.Equal((0, $"{lines.Count} read, {lines.Count} written, 0 skipped\n"), (await router.FinishAsync(), router.Errors));
        Assert.DoesNotContain("\"raw\"", router.Output);
    }

    [Fact]
    public async Task A_record_keeps_its_time_when_asked_to()
    {
        var log = Folder.Write("stamped.log", "1709294400.25 $HEHDT,87.0,T*10\r\n$HEHDT,87.0,T*10\r\n");
        using var decode = new Child(RouterProcess.Program, "decode", "--from", "nmea0183", "--set", "time=true", log);
        await decode.FinishAsync();
        using var encode = new Child(RouterProcess.Program, "encode", "--to", "nmea0183", "--set", "time=true", "--set", "leading-time=unix", Folder.Write("records", decode.Output));
        await encode.FinishAsync();

        Assert.Equal([true, false], decode.Output.TrimEnd().Split('\n').Select(record => record.Contains("\"time\":\"2024-03-01T12:00:00.25Z\"", StringComparison.Ordinal)));
        Assert.StartsWith("1709294400.25", encode.Output);
    }

    [Fact]
    public async Task A_mixed_log_converts_even_when_gzipped()
    {
        using (var packed = new GZipStream(File.Create(Folder["feeds.gz"]), CompressionLevel.Fastest))
        {
            packed.Write("1406851200.5 $HEHDT,218.53,T*12\n1406851201 01:022470 00\n"u8);
        }

        using var router = new Child(RouterProcess.Program, "convert", "--from", "nmea0183,text", "--to", "csv", "--set", "columns=HDT.heading,BGM3.counts", Folder["feeds.gz"]);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal("time (UTC),HDT.heading,BGM3.counts\n2014-08-01 00:00:00.500,218.53,\n2014-08-01 00:00:01.000,,22470\n", router.Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task A_table_keeps_numbers_and_defuses_text()
    {
        var layouts = Folder.Write("own.yaml", "- { sentence: POWN, fields: [level, { name: note, type: text }] }");
        var log = Folder.Write("own.log", "1406851200.5 $POWN,-1.5,=1+1\n1406851201 $POWN,2,say \"a;@b\"\n");

        using var router = new Child(
            RouterProcess.Program, "convert", "--from", "nmea0183", "--to", "csv", "--set", $"layouts={layouts}", "--set", "columns=POWN.level,POWN.note", "--set", "decimal-comma=true", log);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal(
            "time (UTC);POWN.level;POWN.note\n2014-08-01 00:00:00,500;-1,5;'=1+1\n2014-08-01 00:00:01,000;2;\"say \"\"a;'@b\"\"\"\n",
            router.Output.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task A_file_that_is_appended_to_has_one_header_and_a_log_gets_its_times()
    {
        Folder.Write("in.log", "1406851200.5 $HEHDT,218.53,T*12\n");
        var folder = Path.GetDirectoryName(Folder.Write("out.csv", "time (UTC),HDT.heading\r\n"));
        var file = Folder.Write("routes.yaml", """
            endpoints:
              in:    { type: file, path: in.log }
              table: { type: file, path: out.csv, protocol: csv }
              log:   { type: file, path: out.log, leading-time: iso }
            routes:
              rows: { from: in, steps: [{ csv: [HDT.heading] }], to: table }
              copy: { from: in, to: log }
            """);

        using var router = new Child(RouterProcess.Program, "run", file);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal("time (UTC),HDT.heading\r\n2014-08-01 00:00:00.500,218.53\r\n", File.ReadAllText(Path.Combine(folder, "out.csv")));
        Assert.Equal("2014-08-01T00:00:00.500Z $HEHDT,218.53,T*12\r\n", File.ReadAllText(Path.Combine(folder, "out.log")));
    }
}
