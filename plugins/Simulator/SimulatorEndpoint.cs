using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Simulator;

/// <summary>A yacht sailing a wide circle, with GPS, compass, log, wind, depth and AIS traffic. Keep it away from a real autopilot.</summary>
[Endpoint("simulator")]
internal sealed class SimulatorEndpoint(SimulatorEndpoint.Options options, TimeProvider clock, IPlugins plugins) : IInput
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>Where the boat starts, in degrees north. The default is open water in Kiel Bay.</summary>
        [Range(-80.0, 80.0)]
        public double Latitude { get; init; } = 54.6;

        /// <summary>Where the boat starts, in degrees east.</summary>
        [Range(-180.0, 180.0)]
        public double Longitude { get; init; } = 10.35;

        /// <summary>The time between two sets of sentences.</summary>
        public TimeSpan Every { get; init; } = TimeSpan.FromSeconds(1);

        /// <summary>How many other vessels its AIS receiver hears.</summary>
        [Range(0, 10_000)]
        public int Traffic { get; init; } = 5;

        public void Check(OptionCheck check)
        {
            if (Every < TimeSpan.FromMilliseconds(10) || Every > TimeSpan.FromMinutes(1))
            {
                check.Error(nameof(Every), "`every` must be from 10ms to 1min");
            }

            if (check.Protocols is [{ Framing: not Framing.None, HoldsRecords: false } protocol, ..] && protocol.CreateReports().Count == 0)
            {
                check.Error(nameof(Every), $"the simulator cannot speak {protocol}; leave `protocol` out");
            }
        }
    }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var boat = new Boat(options.Latitude, options.Longitude);
        var sentences = new SentenceWriter();
        var translator = intake.Protocols[0] is { Name: not Sentence.ProtocolName, Framing: not Framing.None } other
            ? new Translator(other, plugins)
            : null;
        var traffic = new Traffic(options.Traffic, options.Latitude, options.Longitude, plugins);
        using var timer = new PeriodicTimer(options.Every, clock);
        do
        {
            var now = clock.GetUtcNow().UtcDateTime;
            sentences.Clear();
            Instruments.Report(boat, now, sentences);
            byte[] all = [.. sentences.Written.Span, .. traffic.Report(boat.Seconds, now)];
            await intake.WriteAsync(translator?.Translate(all) ?? all);
            boat.Sail(options.Every);
        }
        while (await timer.WaitForNextTickAsync(cancellationToken));
    }
}
