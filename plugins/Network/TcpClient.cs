using System.ComponentModel.DataAnnotations;
using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Network;

/// <summary>Connects to a TCP server, such as a Wi-Fi gateway or gpsd, and reconnects whenever it is lost.</summary>
[Endpoint("tcp-client")]
internal sealed class TcpClient(TcpClient.Options options, TimeProvider clock) : IEndpoint
{
    public sealed record Options : ICheckedOptions
    {
        /// <summary>The server's name or address. A name is looked up at every attempt.</summary>
        public required string Host { get; init; }

        /// <summary>The server's port.</summary>
        [Range(1, 65535)]
        public required int Port { get; init; }

        /// <summary>Reconnects after this long with nothing received. Without it, a quiet server is left alone.</summary>
        public TimeSpan? IdleTimeout { get; init; }

        /// <summary>Probes a silent connection, so that a server that vanishes without closing is noticed in about 30 s.</summary>
        public bool KeepAlive { get; init; } = true;

        /// <summary>The opening string, sent after every connect. In double quotes it may hold escapes such as \r\n.</summary>
        public WireText? Preamble { get; init; }

        public void Check(OptionCheck check)
        {
            if (Sockets.FaultInHost(Host) is { } fault)
            {
                check.Error(nameof(Host), fault);
            }

            if (IdleTimeout <= TimeSpan.Zero)
            {
                check.Error(nameof(IdleTimeout), "`idle-timeout` must be longer than zero; leave it out for none");
            }
        }
    }

    private string Server => Sockets.Authority(options.Host, options.Port);

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await Sockets.ConnectAsync(socket, options.Host, options.Port, clock, cancellationToken);
        Sockets.TuneStream(socket, options.KeepAlive);
        var link = new SocketLink(socket) { FailureAtEnd = $"{Server} closed the connection" };
        var output = options.KeepAlive && OperatingSystem.IsLinux() ? new ImpatientOutput(socket, link) : (IOutput)link;
        await link.WriteAsync(options.Preamble?.Bytes ?? default, cancellationToken);
        await context.ServeAsync(new Connection(Server) { Input = link, Output = output, NeverBlocks = true, IdleTimeout = options.IdleTimeout }, cancellationToken);
    }
}
