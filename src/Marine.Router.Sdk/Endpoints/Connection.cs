namespace Marine.Router.Sdk.Endpoints;

/// <summary>Describes an open link to the host, which gives it a framer and a queue of its own.</summary>
/// <param name="peer">The far end, for the log: an address, a device or a path.</param>
public sealed class Connection(string peer)
{
    /// <summary>The far end, for the log.</summary>
    public string Peer { get; } = peer;

    /// <summary>The link's incoming side. If no route reads the endpoint, what arrives is discarded, and a failure is still noticed.</summary>
    public IInput? Input { get; init; }

    /// <summary>The link's outgoing side.</summary>
    public IOutput? Output { get; init; }

    /// <summary>Promises that <see cref="Output"/> only ever waits asynchronously, so that the host may call it on a route's thread.</summary>
    public bool NeverBlocks { get; init; }

    /// <summary>
    /// Whether this is batch work, such as a file or a pipe. As an input it is held back while an output
    /// is full; as an output it is waited for however long it takes.
    /// </summary>
    public bool CanWait { get; init; }

    /// <summary>Whether the link carries datagrams, where even one prompt copy of what was just sent is taken for an echo.</summary>
    public bool IsDatagram { get; init; }

    /// <summary>Whether the peer's messages are kept from the routes, and counted as <c>only-listens</c>. A conversation still hears it.</summary>
    public bool OnlyListens { get; init; }

    /// <summary>The URL that a web client has asked for.</summary>
    public Uri? Request { get; init; }

    /// <summary>Control of the line, if the link is a real serial port.</summary>
    public ISerialLine? Line { get; init; }

    /// <summary>The line rate, if the link is a slow one. The host then paces its writes, and keeps the backlog fresh.</summary>
    public double? BytesPerSecond { get; init; }

    /// <summary>How long the input may be silent before the connection counts as failed.</summary>
    public TimeSpan? IdleTimeout { get; init; }
}
