using System.Text;
using Marine.Plugins.Probe.Writing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Probe;

/// <summary>Finds a port's baud rate and protocol by listening, or a file's protocol, and prints the endpoint. Alone, it lists the ports.</summary>
[Command("probe")]
internal sealed class ProbeCommand(ProbeCommand.Options options, IPlugins plugins, TimeProvider clock, ILog log) : ICommand
{
    public sealed record Options : ListeningOptions, ICheckedOptions
    {
        /// <summary>A serial port, such as /dev/ttyUSB0 or COM3, or a log.</summary>
        [MainOption]
        public FileInfo? Device { get; init; }

        public void Check(OptionCheck check) => Check(check, nameof(Device), Device is null ? [] : [Device], "`marine-router probe` alone lists the ports");
    }

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var prober = new Prober(options, plugins, clock, log);
        List<string> lines = options.Device is null
            ? [.. prober.ListPorts().Select(Describe)]
            : [.. new EndpointText(await prober.ProbeAsync(options.Device, cancellationToken)).Lines(mostTypes: int.MaxValue)];
        if (lines.Count == 0)
        {
            log.Info(Prober.NoPorts);
        }

        try
        {
            StandardOutput.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
        }
        catch (EndOfStreamException)
        {
            // The reader has gone, as `head` does.
        }
    }

    private static string Describe(FileInfo port) =>
        Yaml.Printable(port.FullName) + (Resource.File(port).Name is var real && real != port.FullName ? $"\t{Yaml.Printable(real)}" : "");
}
