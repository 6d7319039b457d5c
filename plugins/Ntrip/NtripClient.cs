using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Plugins.Ntrip.Calling;
using Marine.Plugins.Ntrip.Http;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ntrip;

/// <summary>Takes GNSS corrections from an NTRIP caster, and sends up the GGA that is routed to it.</summary>
[Endpoint("ntrip-client", DefaultProtocol = "rtcm3", AlsoTakes = Sentence.ProtocolName)]
internal sealed class NtripClient(NtripClient.Options options, TimeProvider clock) : IEndpoint
{
    private Uplink? _uplink;

    public sealed record Options : CallOptions
    {
        /// <summary>The NTRIP version to ask in. A version 1 caster understands either, so 1 is only for one that is strict.</summary>
        [Range(1, 2)]
        public int Version { get; init; } = 2;

        /// <summary>Reconnects after this long with no data.</summary>
        public TimeSpan IdleTimeout { get; init; } = TimeSpan.FromSeconds(30);

        /// <summary>The shortest time between two GGA sentences. Of those that come sooner, the latest is sent when it is up.</summary>
        public TimeSpan GgaEvery { get; init; } = TimeSpan.FromSeconds(1);

        /// <summary>A GGA that came longer ago than this is not sent. Without it the latest is, however old, which suits a fixed position that is given once.</summary>
        public TimeSpan? GgaMaxAge { get; init; }

        public override void Check(OptionCheck check)
        {
            base.Check(check);
            if (check.IsWritten && !check.IsRead)
            {
                check.Error(nameof(Mountpoint), "no route takes this ntrip-client's corrections; name it in a `from`, or use an ntrip-server to send corrections to a caster");
            }

            if (IdleTimeout <= TimeSpan.Zero)
            {
                check.Error(nameof(IdleTimeout), "`idle-timeout` must be longer than zero");
            }

            if (GgaEvery < TimeSpan.FromMilliseconds(100) || GgaEvery > TimeSpan.FromHours(1))
            {
                check.Error(nameof(GgaEvery), "`gga-every` must be from 100ms to 1h");
            }

            if (GgaMaxAge < TimeSpan.FromSeconds(1))
            {
                check.Error(nameof(GgaMaxAge), "`gga-max-age` must be at least 1s");
            }
        }
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        _uplink ??= new Uplink(options.GgaEvery, options.GgaMaxAge, clock, context.Drop);
        context.Standby = _uplink.Offer;

        using var call = new Call(options, clock);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        await call.OpenAsync(Request(), cancellationToken);
        var reply = call.ReadReplyAsync(cancellationToken);
        var reporting = _uplink.ReportAsync(call.Stream, reply, over.Token);
        try
        {
            var downlink = new Downlink(await reply, options);
            await context.ServeAsync(new Connection(call.Peer) { Input = downlink, Output = _uplink, NeverBlocks = true, IdleTimeout = options.IdleTimeout }, cancellationToken);
        }
        finally
        {
            // Whatever fails a report also ends the reading, which has more to say of the cause.
            await over.CancelAsync();
            await reporting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private byte[] Request() => Head.Of(
        $"GET /{options.Mountpoint} {(options.Version == 2 ? "HTTP/1.1" : "HTTP/1.0")}",
        $"Host: {options.Caster}",
        options.Version == 2 ? Head.Version2 : null,
        $"User-Agent: {Head.Agent}",
        options.Authorization(),
        Head.Close);
}
