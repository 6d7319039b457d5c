using Marine.Router.Commands;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Running;
using Marine.Router.Http;
using Marine.Router.Logging;

namespace Marine.Router.Service;

/// <summary>The life of <c>run</c>: the graph, and beside it the web server and whatever asks for a reload.</summary>
/// <param name="services">What components are lent.</param>
/// <param name="plugins">Are looked through again at each reload.</param>
/// <param name="path">The route file.</param>
/// <param name="signals">Say when to stop and to reload.</param>
internal sealed class RouterService(Services services, PluginFolders plugins, string path, Signals signals)
{
    /// <summary>Is told when the router is ready and when it stops.</summary>
    public Systemd? Systemd { get; init; }

    /// <summary>Asks for a reload when the route file is saved.</summary>
    public FileWatch? Watch { get; init; }

    public async Task<int> RunAsync()
    {
        if (Loading.LoadPlan(path, services, isToRun: true) is not { } plan)
        {
            return ExitCode.BadUsage;
        }

        try
        {
            // A step's constructor may block, and a signal must end the router all the same.
            var graph = await Task.Run(() => new Graph(plan, services), signals.Stop).WaitAsync(signals.Stop);
            await RunAsync(graph);
            return !signals.Stop.IsCancellationRequested && graph.HasFailed ? ExitCode.Failed : ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            services.LogFor("router").Warn("stopped before every step had started");
            return ExitCode.Done;
        }
        catch (StartException e)
        {
            await Console.Error.WriteLineAsync($"marine-router: {Words.Printable(e.Message)}");
            return ExitCode.Failed;
        }
    }

    private static async Task ReloadWhenAskedAsync(Reloader reloader, Func<CancellationToken, Task> asked, CancellationToken ended)
    {
        while (true)
        {
            await asked(ended);
            await reloader.ReloadAsync(ended);
        }
    }

    private async Task RunAsync(Graph graph)
    {
        using var ended = new CancellationTokenSource();
        using var stopping = signals.Stop.Register(() => Systemd?.Notify("STOPPING=1"));
        var routing = graph.RunAsync(signals.Stop);

        // The web server is slow to load, and the routes come first.
        await graph.Started.WaitAsync(TimeSpan.FromMilliseconds(250)).Quietly();
        var reloader = new Reloader(new FileInfo(path), path, graph, services, plugins);
        var beside = Task.WhenAll(
            ServeAsync(reloader, ended.Token),
            ReloadWhenAskedAsync(reloader, signals.NextHangUpAsync, ended.Token),
            Watch is null ? Task.CompletedTask : ReloadWhenAskedAsync(reloader, Watch.NextChangeAsync, ended.Token));

        await Task.WhenAny(graph.Started, routing);
        Systemd?.Notify("READY=1");
        await routing;
        await ended.CancelAsync();
        await beside.Quietly();
        Summary.Write(graph, services);
    }

    /// <summary>Keeps a web server wherever the plan of the moment wants one.</summary>
    private async Task ServeAsync(Reloader reloader, CancellationToken ended)
    {
        while (true)
        {
            var reloaded = reloader.NextReload;
            if (reloader.Graph.Shape.Plan.Http is not { } http)
            {
                await reloaded.WaitAsync(ended);
                continue;
            }

            using var moved = CancellationTokenSource.CreateLinkedTokenSource(ended);
            var serving = Task.Run(() => WebServer.RunAsync(http, reloader, services, moved.Token), CancellationToken.None);
            for (; !ended.IsCancellationRequested && http.ListensAs(reloader.Graph.Shape.Plan.Http); reloaded = reloader.NextReload)
            {
                await reloaded.WaitAsync(ended).Quietly();
            }

            await moved.CancelAsync();
            await serving;
            ended.ThrowIfCancellationRequested();
        }
    }
}
