using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class ContributedCommandTests : EndToEnd
{
    private static readonly string Sample = Path.Combine(AppContext.BaseDirectory, "sample");

    [Theory]
    [InlineData("hail --boat-name Alpha --plugins DIR", 0, "Alpha on 16\n", "")]
    [InlineData("--plugins DIR hail --boat-name run --boat-name null --channel 72", 0, "run and null on 72\n", "")]
    [InlineData("hail --plugins DIR --boat-name Alpha --no-radio", 1, "", "marine-router: the radio is off\n")]
    [InlineData("hail --plugins DIR --boat-name Alpha --channel 99", 2, "", "`channel` must be from 1 to 88, not '99'")]
    [InlineData("hail --plugins DIR", 2, "", "'--boat-name' is required")]
    [InlineData("hail --plugins DIR --boat-name Alpha --chanel 9", 2, "", "'--chanel'")]
    [InlineData("hail --boat-name Alpha", 2, "", "mlr-track")]
    [InlineData("hail --plugins /no/such/folder", 2, "", "/no/such/folder")]
    public async Task An_outsiders_command_has_flags_checks_and_exit_codes_like_our_own(string arguments, int status, string output, string errors)
    {
        using var router = Start(arguments);

        Assert.Equal((status, output), (await router.FinishAsync(), router.Output));
        Assert.Contains(errors, router.Errors);
        Assert.DoesNotContain("Exception", router.Errors);
    }

    [Theory]
    [InlineData("--help", "mlr-track")]
    [InlineData("--plugins DIR --help", "Calls other boats by name.")]
    [InlineData("hail --help --plugins DIR", "The channel to call on. [default: 16]")]
    public async Task Help_tells_of_plugins_commands(string arguments, string expected)
    {
        using var router = Start(arguments);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Contains(expected, router.Output);
    }

    [Theory]
    [InlineData("--version", 0)]
    [InlineData("run --help", 0)]
    [InlineData("plugins", 1)]
    public async Task A_built_in_command_does_not_search_the_plugins_for_commands(string arguments, int searches)
    {
        Folder.Write("Junk.dll", "not an assembly");

        using var router = new Child([RouterProcess.Program, .. arguments.Split(' '), "--plugins", Folder.Path]);
        await router.FinishAsync();

        Assert.Equal(searches, router.Errors.Split("Junk.dll is skipped").Length - 1);
    }

    private static Child Start(string arguments) => new([RouterProcess.Program, .. arguments.Split(' ').Select(word => word == "DIR" ? Sample : word)]);
}
