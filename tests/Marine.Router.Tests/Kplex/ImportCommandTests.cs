using System.Text;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Kplex;

public class ImportCommandTests : EndToEnd
{
    [Fact]
    public async Task A_configuration_saved_on_Windows_becomes_a_route_file_that_runs()
    {
        var conf = Folder.Write("kplex.conf", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("[global]\r\nmode=background\r\n[file]\r\nloopback=yes\r\nofilter=-HE\r\n")]);
        using var import = new Child(RouterProcess.Program, "import-kplex", conf);
        Assert.Equal(0, await import.FinishAsync());
        Assert.Matches(@"^\S+kplex.conf:2:\S* warning: `mode` is not translated", import.Errors);

        using var router = RouterProcess.Run(Folder, import.Output);
        await router.TypeAsync(Heading + Depth);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal("$SDDPT,12.5,0.3*62\n", router.Output);
    }

    [Theory]
    [InlineData("import-kplex")]
    [InlineData("run")]
    public async Task A_bad_configuration_gives_every_error_with_its_line(string command)
    {
        var conf = Folder.Write("kplex.conf", "[serial]\nbaud=fast\n[seatalk]\n");
        using var program = new Child(RouterProcess.Program, command, conf);

        Assert.Equal((2, ""), (await program.FinishAsync(), program.Output));
        Assert.All([1, 2, 3], line => Assert.Contains($"{conf}:{line}:", program.Errors, StringComparison.Ordinal));
    }
}
