using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Files.Recordings;

/// <summary>Where a recorded message entered the router.</summary>
/// <param name="Connection">Tells apart the connections of one run of the recorder. Senders on one connection share it.</param>
/// <param name="Traits">What kind of source it was.</param>
/// <param name="Endpoint">The endpoint's name in the route file.</param>
/// <param name="Peer">The far end.</param>
internal sealed record RecordedSource(uint Connection, SourceTraits Traits, string Endpoint, string Peer);

/// <summary>A recorded message: a view that is good until the reader's next.</summary>
internal readonly ref struct Entry
{
    /// <inheritdoc cref="Message.Time"/>
    public required DateTime Time { get; init; }

    /// <inheritdoc cref="Message.Received"/>
    public required TimeSpan Received { get; init; }

    public required RecordedSource Source { get; init; }

    /// <summary>The protocol's name. Its plugin may not be installed here.</summary>
    public required string Protocol { get; init; }

    public required Tags Tags { get; init; }

    public required ReadOnlySpan<byte> Bytes { get; init; }
}
