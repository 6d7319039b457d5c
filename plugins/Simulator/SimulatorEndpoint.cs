using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Simulator;

/// <summary>A yacht sailing a wide circle, with GPS, compass, log, wind and depth. Keep it away from a real autopilot.</summary>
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
        using var timer = new PeriodicTimer(options.Every, clock);
        do
        {
            sentences.Clear();
            Instruments.Report(boat, clock.GetUtcNow().UtcDateTime, sentences);
            await intake.WriteAsync(translator?.Translate(sentences.Written.Span) ?? sentences.Written);
            boat.Sail(options.Every);
        }
        while (await timer.WaitForNextTickAsync(cancellationToken));
    }
}
