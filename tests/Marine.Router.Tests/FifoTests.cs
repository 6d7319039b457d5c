using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests;

public class FifoTests : EndToEnd
{
    [Fact]
    public async Task Writers_come_and_go_and_the_pipe_is_made_again_when_it_is_removed()
    {
        using var router = Run("type: fifo, path: run/pipe", "type: stdio");
        await router.LoggedAsync("in: listening");

        await WriteAsync("run/pipe", Heading);
        await WriteAsync("run/pipe", Depth);
        await Wait.Until(() => router.Output == Heading + Depth);
        File.Delete(Folder["run/pipe"]);
        await router.LoggedAsync(@"was removed[\s\S]*in: listening");
        await WriteAsync("run/pipe", Heading);
        await Wait.Until(() => router.Output == Heading + Depth + Heading);
        await router.SignalAsync("TERM");

        Assert.Equal(0, await router.ExitAsync());
    }

    [Fact]
    public async Task Without_persist_an_input_ends_with_its_writer()
    {
        using var router = Run("type: fifo, path: pipe, persist: false", "type: stdio");
        await router.LoggedAsync("in: listening");

        await WriteAsync("pipe", Heading);

        Assert.Equal(0, await router.ExitAsync());
        Assert.Equal(Heading, router.Output);
    }

    [Fact]
    public async Task Each_reader_gets_only_what_is_routed_while_it_is_there()
    {
        using var router = Run("type: stdio, wait: false", "type: fifo, path: pipe");
        await router.TypeAsync(Heading);
        await Wait.Until(async () => await router.EndpointAsync("dropped_total", "out", "no-connection") == 1);

        foreach (var sentence in new[] { Depth, Heading })
        {
            using var reader = new Child("head", "-n", "1", Folder["pipe"]);
            await router.UntilAsync("connections", "out", 1);
            await router.TypeAsync(sentence);
            Assert.Equal(0, await reader.ExitAsync());
            Assert.Equal(sentence, reader.Output);
            await router.UntilAsync("connections", "out", 0);
        }

        await router.SignalAsync("TERM");
        Assert.Equal(0, await router.ExitAsync());
    }

    [Fact]
    public async Task Without_persist_an_output_ends_with_its_reader()
    {
        using var router = Run("type: simulator, every: 10ms", "type: fifo, path: pipe, persist: false");
        await router.LoggedAsync("out: listening");

        using var reader = new Child("head", "-n", "1", Folder["pipe"]);

        Assert.Equal(0, await router.ExitAsync());
    }

    [Fact]
    public async Task An_ordinary_file_is_refused_and_left_alone()
    {
        Folder.Write("log", Heading);

        using var router = Run("type: stdio", "type: fifo, path: log");

        Assert.Equal(2, await router.ExitAsync());
        Assert.Contains("is not a FIFO", router.Errors);
        Assert.Equal(Heading, Folder.Read("log"));
    }

    private async Task WriteAsync(string pipe, string text)
    {
        using var writer = new Child("sh", "-c", "printf %s \"$0\" > \"$1\"", text, Folder[pipe]);
        Assert.Equal(0, await writer.ExitAsync());
    }
}
