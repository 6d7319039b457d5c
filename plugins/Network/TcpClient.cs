using System.ComponentModel.DataAnnotations;
using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Network;

/// <summary>Connects to a TCP server, such as a Wi-Fi gateway or gpsd, and reconnects whenever it is lost.</summary>
[Endpoint("tcp-client")]
internal sealed class TcpClient(TcpClient.Options options, TimeProvider clock) : IEndpoint
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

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

    private string Server => options.Host.Contains(':')
        ? $"[{options.Host.Trim('[', ']')}]:{options.Port}"
        : $"{options.Host}:{options.Port}";

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await ConnectAsync(socket, cancellationToken);
        Sockets.TuneStream(socket, options.KeepAlive);
        var link = new SocketLink(socket) { FailureAtEnd = $"{Server} closed the connection" };
        var output = options.KeepAlive && OperatingSystem.IsLinux() ? new ImpatientOutput(socket, link) : (IOutput)link;
        await link.WriteAsync(options.Preamble?.Bytes ?? default, cancellationToken);
        await context.ServeAsync(new Connection(Server) { Input = link, Output = output, NeverBlocks = true, IdleTimeout = options.IdleTimeout }, cancellationToken);
    }

    private async Task ConnectAsync(Socket socket, CancellationToken cancellationToken)
    {
        try
        {
            // After a time-out, disposing the socket ends the attempt.
            await socket.ConnectAsync(options.Host, options.Port, cancellationToken).AsTask()
                .WaitAsync(ConnectTimeout, clock, cancellationToken);
        }
        catch (SocketException e)
        {
            throw Sockets.Failure($"connect to {Server}", e);
        }
        catch (TimeoutException e)
        {
            throw new IOException($"cannot connect to {Server}: no answer in {ConnectTimeout.TotalSeconds} s", e);
        }

        // Retrying a closed local port for long enough meets the one chance that the system dials out from that same port.
        if (socket.LocalEndPoint!.Equals(socket.RemoteEndPoint))
        {
            throw Sockets.Failure($"connect to {Server}", new SocketException((int)SocketError.ConnectionRefused));
        }
    }
}
