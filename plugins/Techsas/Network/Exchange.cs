using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Techsas.Network;

/// <summary>Requests and descriptions on one TCP connection.</summary>
internal sealed class Exchange
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Socket _socket;
    private readonly MessageBatch _documents = new();
    private readonly Deframer _stream;
    private readonly byte[] _buffer = new byte[4096];

    public Exchange(Socket socket, Action<string> drop) =>
        (_socket, _stream) = (socket, new([new TechsasProtocol()], new Source("", ""), _documents, drop));

    /// <exception cref="IOException">There was no such description in time.</exception>
    public static async Task<byte[]> AskAsync(IPEndPoint server, MessageId id, TimeProvider clock, Action<string> drop, CancellationToken cancellationToken)
    {
        using var timeout = new CancellationTokenSource(Patience, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        try
        {
            using var socket = Sockets.Create(server.Address, SocketType.Stream);
            await socket.ConnectAsync(server, either.Token);
            await socket.SendAsync(Xml.Write(new(Xml.Namespace + Xml.Request, id.ToAttributes())), either.Token);
            return await new Exchange(socket, drop).ReadAsync(either.Token) is { Kind: Xml.Description } reply && MessageId.Of(reply) is { } given && given with { Minor = id.Minor } == id
                ? Xml.Write(reply)
                : throw new IOException("it gave none, or another");
        }
        catch (SocketException e)
        {
            throw new IOException(e.Message, e);
        }
        catch (OperationCanceledException e) when (!cancellationToken.IsCancellationRequested)
        {
            throw new IOException($"no answer in {Patience.TotalSeconds} s", e);
        }
    }

    /// <returns>The next document, or null at the end.</returns>
    public async Task<XElement?> ReadAsync(CancellationToken cancellationToken)
    {
        while (_documents.Count == 0)
        {
            var count = await _socket.ReceiveAsync(_buffer, cancellationToken);
            if (count == 0)
            {
                _stream.Read([], Boundary.Disconnect);
                return null;
            }

            _stream.Read(_buffer.AsSpan(0, count));
        }

        var root = Xml.Parse(_documents.First.Bytes);
        _documents.RemoveFirst();
        return root;
    }
}
