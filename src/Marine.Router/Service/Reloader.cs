using Marine.Router.Commands;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running;
using Marine.Router.Core.Yaml;

namespace Marine.Router.Service;

/// <summary>What came of asking for a reload.</summary>
/// <param name="IsApplied">Whether the new plan now runs.</param>
/// <param name="Message">What changed, or why nothing did.</param>
internal sealed record Reload(bool IsApplied, string Message);

/// <summary>Brings a running graph up to date with its route file, one request at a time. Whatever is wrong leaves the old graph as it is.</summary>
/// <param name="file">The route file.</param>
/// <param name="shownPath">Its path as the user gave it.</param>
/// <param name="graph">What runs.</param>
/// <param name="services">What components are lent.</param>
/// <param name="plugins">Are looked through for new ones.</param>
internal sealed class Reloader(FileInfo file, string shownPath, Graph graph, Services services, PluginFolders plugins)
{
    private const string HasErrors = "the route file has errors";

    /// <summary>How long plugins may take over their checks and their steps' constructors.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private TaskCompletionSource _next = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task _turn = Task.CompletedTask;

    public Graph Graph => graph;

    public FileInfo File => file;

    /// <summary>Completes when a reload has next been applied.</summary>
    public Task NextReload => Volatile.Read(ref _next).Task;

    /// <summary>Why the file on disk was last refused, until a reload succeeds.</summary>
    public string? Refusal { get; private set; }

    /// <summary>The file's text, or null after reporting why there is none.</summary>
    public string? Read(Findings findings)
    {
        // A route file that is a pipe has been read, and opening it again would wait for a writer.
        if (FileWatch.TargetOf(file.FullName) is { Exists: true, Length: > 0 })
        {
            return YamlFile.Read(file.FullName, findings);
        }

        findings.Error(Place.Start, "cannot read the route file again: it is missing, empty or a pipe");
        return null;
    }

    /// <summary>Applies the file on disk, and logs the outcome.</summary>
    public Task ReloadAsync(CancellationToken cancellationToken) => InTurnAsync(async () =>
    {
        var findings = new Findings();
        var reload = await TryAsync(Read(findings), findings, save: null, cancellationToken);
        var first = findings.InOrder.FirstOrDefault(finding => finding.IsError)?.Format(file.Name);
        Refusal = reload.IsApplied ? null : first ?? reload.Message;
        Loading.Print(findings, shownPath);
        Log(reload);
        return reload;
    });

    /// <summary>Checks other text for the file, and if it can take over, saves and applies it.</summary>
    /// <param name="text">Gives the text once no other reload is under way.</param>
    /// <param name="findings">Takes what is wrong with it.</param>
    /// <param name="save">Writes it, or throws an <see cref="IOException"/>.</param>
    public Task<Reload> ApplyAsync(Func<string?> text, Findings findings, Action<string> save) => InTurnAsync(async () =>
    {
        var reload = await TryAsync(text(), findings, save, CancellationToken.None);
        if (reload.IsApplied)
        {
            Refusal = null;
            Log(reload);
        }

        return reload;
    });

    /// <summary>Checks other text for the file, and does nothing with it.</summary>
    public Task CheckAsync(string text, Findings findings) => InTurnAsync(() => Task.FromResult(Compile(text, findings)));

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref _turn, done.Task).Quietly();
        try
        {
            return await work();
        }
        finally
        {
            done.SetResult();
        }
    }

    private Plan? Compile(string text, Findings findings)
    {
        plugins.Scan();
        return Loading.Compiler(services, isToRun: true).Compile(text, file, findings);
    }

    private async Task<Reload> TryAsync(string? text, Findings findings, Action<string>? save, CancellationToken cancellationToken)
    {
        // Plugin code may block, and neither the next reload nor the router's exit may wait for it.
        var own = new Findings();
        var preparing = Task.Run(() => text is not null && Compile(text, own) is { } plan ? graph.Prepare(plan) : null, cancellationToken);
        try
        {
            var change = await preparing.WaitAsync(Patience, services.Clock, cancellationToken);
            findings.Add(own.InOrder);
            if (change is null)
            {
                return new Reload(false, HasErrors);
            }

            save?.Invoke(text!);
            var isApplied = await graph.ApplyAsync(change);
            Interlocked.Exchange(ref _next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
            return new Reload(isApplied, !isApplied ? "the router is stopping" : change.Describe() ?? "the routes are unchanged");
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            _ = preparing.ContinueWith(late => late.Result?.Abandon(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
            return new Reload(false, e is TimeoutException ? $"a plugin is still starting after {Patience.TotalSeconds} s" : Words.Cause(e));
        }
    }

    // Each reload has a log of its own, since a line that somebody has asked for must not be throttled.
    private void Log(Reload reload)
    {
        var log = services.LogFor("router");
        if (reload.IsApplied)
        {
            log.Info($"reloaded: {reload.Message}");
        }
        else
        {
            log.Warn($"not reloaded, since {reload.Message}; the old routes go on");
        }
    }
}
