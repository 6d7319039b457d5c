using System.CommandLine;
using System.Runtime.InteropServices;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Running;
using Marine.Router.Http;
using Marine.Router.Logging;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Marine.Router.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Routes until SIGTERM or Ctrl-C, or until all inputs have ended.") { Arguments.RouteFile };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult arguments, CancellationToken cancellationToken)
    {
        // The host turns SIGTERM and Ctrl-C into one token, and owns the log's queue.
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddStandardError();
        using var host = builder.Build();
        await host.StartAsync(cancellationToken);
        var stop = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        var services = new Services(Arguments.LoadCatalog(arguments), TimeProvider.System, host.Services.GetRequiredService<ILoggerFactory>().CreateLogger(LineFormatter.Category));
        var log = services.LogFor("router");
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
        {
            signal.Cancel = true;
            log.Warn("SIGHUP is ignored; restart the router to apply a changed route file");
        });

        if (Arguments.LoadPlan(arguments, services, requireVariables: true) is not { } plan)
        {
            return ExitCode.BadUsage;
        }

        Graph graph;
        try
        {
            // A step's constructor may block, and a signal must end the router all the same.
            graph = await Task.Run(() => new Graph(plan, services), stop).WaitAsync(stop);
        }
        catch (OperationCanceledException)
        {
            log.Warn("stopped before every step had started");
            return ExitCode.Done;
        }
        catch (StartException e)
        {
            await Console.Error.WriteLineAsync($"marine-router: {Words.Printable(e.Message)}");
            return ExitCode.Failed;
        }

        using var routingEnded = new CancellationTokenSource();
        var serving = plan.Http is { } http
            ? Task.Run(() => WebServer.RunAsync(http, graph, services, routingEnded.Token), CancellationToken.None)
            : Task.CompletedTask;
        await graph.RunAsync(stop);
        await routingEnded.CancelAsync();
        await serving;

        Summary.Write(graph, services);
        return !stop.IsCancellationRequested && graph.HasFailed ? ExitCode.Failed : ExitCode.Done;
    }
}
