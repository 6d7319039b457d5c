using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Probe.Recognition;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Probe;

/// <summary>The options that the two commands share.</summary>
internal abstract record ListeningOptions
{
    /// <summary>How long to listen at each baud rate. Give a quiet source, such as AIS far from ships, longer.</summary>
    public TimeSpan Listen { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>Tries only this baud rate, which need not be a standard one.</summary>
    [Range(50, 12_000_000)]
    public int? Baud { get; init; }

    protected void Check(OptionCheck check, string option, IEnumerable<FileInfo> devices, string advice)
    {
        if (Listen.TotalSeconds is < 0.1 or > 600)
        {
            check.Error(nameof(Listen), "`listen` must be from 100ms to 10min");
        }

        foreach (var device in devices.Where(device => !device.Exists && !Prober.IsWindowsPort(device)))
        {
            check.Error(option, Directory.Exists(device.FullName) ? $"{device.FullName} is a folder; name a port or a file" : $"{device.FullName} does not exist; {advice}");
        }
    }
}

/// <summary>Finds out what a port or a file carries.</summary>
internal sealed class Prober(ListeningOptions options, IPlugins plugins, TimeProvider clock, ILog log)
{
    public const string NoPorts = "no serial port is found; is the adapter plugged in?";

    private ISerialPorts Ports =>
        plugins.Create<ISerialPorts>() is [var first, ..] ? first : throw new InvalidOperationException("this needs the Serial plugin, which is not installed");

    public static bool IsWindowsPort(FileInfo device) =>
        OperatingSystem.IsWindows() && device.Name.StartsWith("COM", StringComparison.OrdinalIgnoreCase) && byte.TryParse(device.Name.AsSpan(3), out _);

    /// <summary>It goes by the name, since a port that is opened as a file echoes what it hears.</summary>
    public static bool IsPort(FileInfo device) =>
        IsWindowsPort(device) || Resource.File(device).Name.Split('/') is ["", "dev", not ("shm" or "fd"), ..];

    public IReadOnlyList<FileInfo> ListPorts() => Ports.List();

    /// <exception cref="IOException">It cannot be opened or read.</exception>
    /// <exception cref="InvalidDataException">Nothing was recognised; the message says what there was.</exception>
    public async Task<Finding> ProbeAsync(FileInfo device, CancellationToken cancellationToken)
    {
        if (!IsPort(device))
        {
            return FileSearch.Run(device, new Repertoire(plugins));
        }

        var lasting = ListPorts().FirstOrDefault(port => Resource.File(port) == Resource.File(device)) ?? device;
        log.Info($"listening to {lasting.FullName}, for up to {options.Listen.TotalSeconds} s at each setting");
        return await new PortSearch(Ports, new Repertoire(plugins), options.Listen, clock).RunAsync(lasting, options.Baud, cancellationToken);
    }
}
