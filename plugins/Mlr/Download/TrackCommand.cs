using Marine.Router.Sdk;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Mlr.Download;

/// <summary>Downloads an MLR GPS receiver's track over a serial port, and writes it as GPX.</summary>
[Command("mlr-track")]
internal sealed class TrackCommand(TrackCommand.Options options, IPlugins plugins, TimeProvider clock, ILog log) : ICommand
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The receiver's port, such as /dev/ttyUSB0 or COM3.</summary>
        public required FileInfo Device { get; init; }

        /// <summary>The GPX file, which is replaced once the track has come. Without it, standard output.</summary>
        public FileInfo? Output { get; init; }

        /// <summary>The rate for the track: 19200 or 38400. Commands go at 4800.</summary>
        public int Baud { get; init; } = 38400;

        /// <summary>How long to wait for the first point, and for each after it.</summary>
        public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

        public void Check(OptionCheck check)
        {
            if (!Receiver.TrackRates.Contains(Baud))
            {
                check.Error(nameof(Baud), $"`baud` must be {string.Join(" or ", Receiver.TrackRates)}");
            }

            if (Timeout.TotalSeconds is < 2 or > 3600)
            {
                check.Error(nameof(Timeout), "`timeout` must be from 2s to 1h, since the receiver takes a second to start");
            }

            if (Output is not null && (Output.Directory?.Exists != true || Directory.Exists(Output.FullName)))
            {
                check.Error(nameof(Output), $"`output` must be a file in a folder that exists, and {Output.FullName} is not");
            }
        }
    }

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var ports = plugins.Create<ISerialPorts>() is [var first, ..] ? first : throw new InvalidOperationException("mlr-track needs the Serial plugin, which is not installed");
        using var port = ports.Open(options.Device, Receiver.CommandLine);
        log.Info($"asking {options.Device.FullName} for its track at {options.Baud} baud");
        var transfer = await new Receiver(port, clock).FetchTrackAsync(options.Baud, options.Timeout, cancellationToken);
        if (!transfer.IsComplete)
        {
            throw new TimeoutException(transfer.HasStarted
                ? $"the track broke off after {transfer.Points} points, so nothing is written; check the cable, or try --baud 19200"
                : $"no track came from {options.Device.FullName}; is the receiver on, and its port set to NMEA at 4800 baud?");
        }

        var gpx = Gpx.Of(transfer.Segments);
        if (options.Output is null)
        {
            StandardOutput.Write(gpx);
        }
        else
        {
            await File.WriteAllBytesAsync(options.Output.FullName, gpx, CancellationToken.None);
        }

        log.Info($"points: {transfer.Points}, segments: {transfer.Segments.Count}");
        if (transfer.LostFrames + transfer.ImpossiblePoints > 0)
        {
            log.Warn($"the track has gaps (frames lost: {transfer.LostFrames}, impossible points: {transfer.ImpossiblePoints}); try again, perhaps with --baud 19200");
        }
    }
}
