using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>One connection to a caster.</summary>
internal sealed class Call(CallOptions options, TimeProvider clock) : IDisposable
{
    /// <summary>How long the caster gets for the TLS handshake, and again for its reply.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public Socket Socket { get; } = new(SocketType.Stream, ProtocolType.Tcp);

    /// <summary>The connection, with TLS if the options ask for that.</summary>
    public Stream Stream { get; private set; } = Stream.Null;

    /// <summary>The far end, for the log.</summary>
    public string Peer => $"{options.Caster}/{options.Mountpoint}";

    /// <summary>Connects, and sends the request.</summary>
    public async Task OpenAsync(byte[] request, CancellationToken cancellationToken)
    {
        await Sockets.ConnectAsync(Socket, options.Host, options.Port, clock, cancellationToken);
        Sockets.TuneStream(Socket, keepAlive: true);
        Sockets.LimitStall(Socket);
        Stream = new NetworkStream(Socket);
        if (options.Tls)
        {
            Stream = await InTimeAsync(Tls.SecureAsync(Stream, options, cancellationToken));
        }

        await Stream.WriteAsync(request, cancellationToken);
    }

    /// <inheritdoc cref="Reply.ReadAsync"/>
    public Task<Reply> ReadReplyAsync(CancellationToken cancellationToken) =>
        InTimeAsync(Reply.ReadAsync(new WireReader(Stream, options.Caster), options, cancellationToken));

    public void Dispose()
    {
        Stream.Dispose();
        Socket.Dispose();
    }

    private async Task<T> InTimeAsync<T>(Task<T> step)
    {
        try
        {
            // After a time-out, disposing the call ends the step.
            return await step.WaitAsync(Patience, clock);
        }
        catch (TimeoutException e)
        {
            throw new IOException($"{options.Caster} took the connection, but did not answer in {Patience.TotalSeconds} s", e);
        }
    }
}
