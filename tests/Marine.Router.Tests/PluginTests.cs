using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class PluginTests : EndToEnd
{
    private const string Soundings = """
        endpoints: { sounder: { type: soundings }, out: { type: announcer } }
        routes: { r: { from: sounder, steps: [{ shallowest: 1.5 }], to: out } }
        """;

    [Theory]
    [InlineData("plugins")]
    [InlineData("plugins/Sample")]
    public async Task A_plugin_with_its_own_sdk_copy_library_and_native_code_runs(string folder)
    {
        Install();
        Assert.True(File.Exists(Folder["plugins/Sample/Marine.Router.Sdk.dll"]));

        using var router = RouterProcess.Run(Folder, Soundings, "--plugins", Folder[folder]);

        Assert.Equal((0, "sounder says $SDDPT,4.0,0\r\n"), (await router.ExitAsync(), router.Output));
        Assert.Contains("3 in, 1 out, 2 dropped (too-shallow 2)", router.Errors);
        Assert.DoesNotContain("skipped", router.Errors);
    }

    [Fact]
    public async Task Broken_plugins_are_named_and_skipped()
    {
        Install();
        File.Delete(Folder["plugins/Sample/SampleDependency.dll"]);
        Folder.Write("plugins/Junk/Junk.dll", "not an assembly");
        Folder.Write("plugins/Short/Short.dll", File.ReadAllBytes(Folder["plugins/Sample/SamplePlugin.dll"])[..900]);

        using var router = RouterProcess.Run(Folder, "endpoints: { io: { type: stdio, echo: true } }\nroutes: { r: { from: io, to: io } }", "--plugins", Folder["plugins"]);
        await router.TypeAsync(Heading);

        Assert.Equal((0, Heading), (await router.FinishAsync(), router.Output));
        Assert.Contains("SamplePlugin.dll is skipped: it needs SampleDependency", router.Errors);
        Assert.Contains("Junk.dll is skipped", router.Errors);
        Assert.Contains("Short.dll is skipped", router.Errors);
    }

    [Fact]
    public async Task A_plugin_for_a_newer_sdk_is_refused_with_both_versions()
    {
        Install();
        var image = await File.ReadAllBytesAsync(Folder["plugins/Sample/SamplePlugin.dll"]);
        using var reader = new PEReader(new MemoryStream(image));
        var metadata = reader.GetMetadataReader();
        var (row, sdk) = metadata.AssemblyReferences.Select(metadata.GetAssemblyReference).Index().Single(reference => metadata.GetString(reference.Item.Name) == "Marine.Router.Sdk");

        // A reference's row starts with its major version.
        image[reader.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.AssemblyRef) + (row * metadata.GetTableRowSize(TableIndex.AssemblyRef))] = 99;
        Folder.Write("plugins/Sample/SamplePlugin.dll", image);
        using var list = new Child(RouterProcess.Program, "plugins", "--plugins", Folder["plugins"]);

        Assert.Equal(0, await list.FinishAsync());
        Assert.Contains($"built for SDK 99.{sdk.Version.Minor}.{sdk.Version.Build}, and this router has {sdk.Version.ToString(3)}", list.Errors);
        Assert.DoesNotContain("shallowest", list.Output);
    }

    [Fact]
    public async Task A_step_that_hangs_as_it_starts_does_not_stop_the_exit()
    {
        Install();
        using var router = RouterProcess.Run(Folder, Soundings.Replace("{ shallowest: 1.5 }", "hang-at-start", StringComparison.Ordinal), "--plugins", Folder["plugins"]);
        await router.LoggedAsync("hang-at-start: starting");

        await router.SignalAsync("TERM");

        Assert.Equal(0, await router.ExitAsync());
    }

    [Fact]
    public async Task A_step_that_hangs_stops_neither_other_routes_nor_the_exit()
    {
        Install();
        var yaml = $"endpoints: {{ net: {{ {Server} }} }}\nroutes: {{ a: {{ from: net, steps: [hang], to: net }}, b: {{ from: net, to: net }} }}";
        using var router = RouterProcess.Run(Folder, yaml, "--plugins", Folder["plugins"]);
        using var listener = await router.ConnectAsync("net");
        using var talker = await router.ConnectAsync("net");

        foreach (var sentence in new[] { Heading, Depth })
        {
            await talker.SendAsync(sentence);
            await listener.ExpectAsync(sentence);
        }

        await router.SignalAsync("TERM");
        Assert.Equal(0, await router.ExitAsync());
        Assert.Contains("route a: 2 in, 0 out, 2 dropped (undelivered 2)", router.Errors);
    }

    [Fact]
    public async Task The_plugins_command_describes_an_outsiders_options_as_it_does_our_own()
    {
        Install();

        using var list = new Child(RouterProcess.Program, "--plugins", Folder["plugins"], "plugins");
        using var one = new Child(RouterProcess.Program, "plugins", "shallowest", "--plugins", Folder["plugins"]);

        Assert.Equal((0, 0), (await list.FinishAsync(), await one.FinishAsync()));
        Assert.All(["tcp-server", "rate-limit", "nmea0183", "announcer"], name => Assert.Contains($"\n  {name}", list.Output));
        Assert.Contains("metres: a number such as 1.5 (default: 0.3)", one.Output);
        Assert.Contains("The shallowest depth to believe.", one.Output);
    }
}
