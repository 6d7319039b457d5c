using System.Net.Sockets;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>A client that a <see cref="TcpAcceptor"/> has admitted.</summary>
/// <param name="Socket">Its socket, tuned and with keep-alive.</param>
/// <param name="Link">The socket's input and output. Once its input has ended, the client may lose its place to a new one.</param>
/// <param name="Peer">Its address, for the log.</param>
public sealed record AcceptedClient(Socket Socket, SocketLink Link, string Peer);
