using Marine.Plugins.Probe.Writing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Probe;

/// <summary>Listens to the serial ports, and writes a first route file that serves what it hears to the network.</summary>
[Command("init")]
internal sealed class InitCommand(InitCommand.Options options, IPlugins plugins, TimeProvider clock, ILog log) : ICommand
{
    public sealed record Options : ListeningOptions, ICheckedOptions
    {
        /// <summary>The ports or logs to use. Without any, every port that `probe` lists.</summary>
        [MainOption]
        public IReadOnlyList<FileInfo>? Device { get; init; }

        /// <summary>The route file to write. Without it, routes.yaml.</summary>
        public FileInfo? Output { get; init; }

        /// <summary>Replaces the route file if there is one.</summary>
        public bool Force { get; init; }

        internal FileInfo RouteFile => Output ?? new("routes.yaml");

        public void Check(OptionCheck check)
        {
            Check(check, nameof(Device), Device ?? [], "name a port or a log, and the route file with --output");
            var file = RouteFile;
            if (file.Directory?.Exists != true || Directory.Exists(file.FullName))
            {
                check.Error(nameof(Output), $"`output` must be a file in a folder that exists, and {file.FullName} is not");
            }
            else if (Prober.IsPort(file) || Device?.Any(device => Resource.File(device) == Resource.File(file)) == true)
            {
                check.Error(nameof(Output), $"{file.FullName} is a device or an input; name another file with --output");
            }
            else if (file.Exists && !Force)
            {
                check.Error(nameof(Output), $"{file.FullName} exists; add --force to replace it, or name another with --output");
            }
        }
    }

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var prober = new Prober(options, plugins, clock, log);
        var devices = (options.Device ?? prober.ListPorts()).DistinctBy(Resource.File).ToList();
        var results = await Task.WhenAll(devices.Select(device => TryAsync(prober, device, cancellationToken)));
        List<Finding> findings = [.. results.Select(result => result.Finding).OfType<Finding>()];
        if (findings.Count == 0)
        {
            throw new InvalidDataException(devices.Count == 0 ? Prober.NoPorts : "nothing was recognised, so no route file is written");
        }

        var lines = FirstRoutes.Lines(findings, results.Select(result => result.Failure).OfType<string>());
        await using (var file = new StreamWriter(new FileStream(options.RouteFile.FullName, options.Force ? FileMode.Create : FileMode.CreateNew, FileAccess.Write)))
        {
            await file.WriteAsync(string.Concat(lines.Select(line => line + "\n")));
        }

        var path = Path.GetRelativePath(Environment.CurrentDirectory, options.RouteFile.FullName);
        log.Info($"wrote {options.RouteFile.FullName}; start it with `marine-router run {path}`, and open {FirstRoutes.Dashboard}");
    }

    private async Task<(Finding? Finding, string? Failure)> TryAsync(Prober prober, FileInfo device, CancellationToken cancellationToken)
    {
        try
        {
            var finding = await prober.ProbeAsync(device, cancellationToken);
            return finding.IsHex ? throw new InvalidDataException($"{finding.Path} is hex text, which no endpoint reads") : (finding, null);
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            log.Warn(e.Message);
            return (null, e.Message);
        }
    }
}
