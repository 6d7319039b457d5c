using Marine.Router.Commands;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Core.Yaml;
using Marine.Router.Http;
using Marine.Router.Logging;
using Marine.Router.Sdk;

namespace Marine.Router.Service;

/// <summary>The life of <c>run</c>: one graph after another, for as long as the route file is reloaded.</summary>
/// <param name="services">What components are lent.</param>
/// <param name="path">The route file.</param>
/// <param name="loadPlan">Compiles it, and prints its errors.</param>
/// <param name="signals">Say when to stop and to reload.</param>
/// <param name="systemd">Is told of both, if it is there.</param>
internal sealed class RouterService(Services services, string path, Func<Plan?> loadPlan, Signals signals, Systemd? systemd)
{
    private readonly ILog _log = services.LogFor("router");
    private Task _hangUp = signals.NextHangUpAsync();

    public async Task<int> RunAsync()
    {
        try
        {
            if (await PrepareAsync(ReadText()) is not { } current)
            {
                return ExitCode.BadUsage;
            }

            while (await RunAsync(current) is { } next && !signals.Stop.IsCancellationRequested)
            {
                current = next;
            }

            return !signals.Stop.IsCancellationRequested && current.Graph.HasFailed ? ExitCode.Failed : ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            _log.Warn("stopped before every step had started");
            return ExitCode.Done;
        }
        catch (StartException e)
        {
            await Console.Error.WriteLineAsync($"marine-router: {Words.Printable(e.Message)}");
            return ExitCode.Failed;
        }
    }

    // A route file that is a pipe can be read only once.
    private string? ReadText() => new FileInfo(path) is { Exists: true } file && (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file) is { Exists: true, Length: > 0 }
        ? YamlFile.Read(path, new Findings())
        : null;

    // A step's constructor may block, and a signal must end the router all the same.
    private async Task<Generation?> PrepareAsync(string? text) => loadPlan() is { } plan
        ? new Generation(text, plan.Http, await Task.Run(() => new Graph(plan, services), signals.Stop).WaitAsync(signals.Stop))
        : null;

    /// <returns>What is to take its place, if anything.</returns>
    private async Task<Generation?> RunAsync(Generation current)
    {
        var graph = current.Graph;
        using var replaced = CancellationTokenSource.CreateLinkedTokenSource(signals.Stop);
        using var ended = new CancellationTokenSource();
        using var stopping = signals.Stop.Register(() => systemd?.Notify("STOPPING=1"));
        var routing = graph.RunAsync(replaced.Token);
        var serving = current.Http is { } http ? ServeAsync(http, graph, ended.Token) : Task.CompletedTask;
        await Task.WhenAny(graph.Started, routing).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        systemd?.Notify("READY=1");

        Generation? next = null;
        while (next is null && await Task.WhenAny(routing, _hangUp) == _hangUp)
        {
            _hangUp = signals.NextHangUpAsync();
            next = await ReloadAsync(current);
        }

        await replaced.CancelAsync();
        await routing;
        await ended.CancelAsync();
        await serving;
        Summary.Write(graph, services);
        return next;
    }

    // The web server is slow to load, and the routes come first.
    private async Task ServeAsync(HttpOptions http, Graph graph, CancellationToken ended)
    {
        await graph.Started.WaitAsync(TimeSpan.FromMilliseconds(250), ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        await WebServer.RunAsync(http, graph, services, ended);
    }

    private async Task<Generation?> ReloadAsync(Generation current)
    {
        var text = ReadText();
        if (text is not null && text == current.Text)
        {
            _log.Info("the route file is unchanged");
            return null;
        }

        if (current.Graph.Endpoints.FirstOrDefault(endpoint => endpoint is { IsRead: true, IsBatch: true }) is { } batch)
        {
            _log.Warn($"not reloaded, since {batch.Name} is a file or a pipe, and would lose its place");
            return null;
        }

        try
        {
            var next = await PrepareAsync(text);
            _log.Warn(next is null ? "not reloaded, since the route file has errors; the old routes go on" : "reloading: every connection is closed and opened again");
            return next;
        }
        catch (Exception e) when (e is StartException or OperationCanceledException)
        {
            _log.Warn($"not reloaded: {e.Message}");
            return null;
        }
    }

    private sealed record Generation(string? Text, HttpOptions? Http, Graph Graph);
}
