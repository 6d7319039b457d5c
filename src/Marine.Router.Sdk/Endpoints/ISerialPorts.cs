using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>Opens serial ports for other plugins. The Serial plugin offers it, through <see cref="IPlugins.Create{T}()"/>.</summary>
public interface ISerialPorts
{
    /// <summary>Opens a port, for the caller alone.</summary>
    /// <exception cref="IOException">It cannot; the message says why, for a user to read.</exception>
    ISerialPort Open(FileInfo device, LineSettings line);

    /// <summary>The machine's ports, each once, by a name that outlasts replugging where it has one. It opens none.</summary>
    IReadOnlyList<FileInfo> List() => [];
}

/// <summary>An open serial port. Once it is unplugged, its members throw <see cref="IOException"/>.</summary>
public interface ISerialPort : IDisposable
{
    /// <summary>Waits for at least one byte, and says how many it has read.</summary>
    ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken);

    /// <summary>Writes all the bytes.</summary>
    ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken);

    /// <summary>Changes the settings, once the driver has sent what was written. A USB adapter may still hold some of that.</summary>
    Task ChangeAsync(LineSettings line, CancellationToken cancellationToken);
}
