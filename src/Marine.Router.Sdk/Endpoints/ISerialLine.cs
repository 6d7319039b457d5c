using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Control of a real serial line, for a <see cref="Session"/> whose link rules need it.</summary>
public interface ISerialLine
{
    /// <summary>The settings that the port was opened with.</summary>
    LineSettings Settings { get; }

    /// <summary>Sends pieces back to back, each with its own settings, and completes when they have left and <see cref="Settings"/> hold again.</summary>
    Task SendAsync(IReadOnlyList<(ReadOnlyMemory<byte> Bytes, LineSettings Settings)> pieces, CancellationToken cancellationToken);
}
