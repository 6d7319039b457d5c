using System.Net.Sockets;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial.Linux;

/// <summary>A port in another plugin's hands. Unlike a <see cref="Terminal"/> it never completes on the sockets' thread, so its user may block.</summary>
internal sealed class LentPort(SerialDevice device) : ISerialPort
{
    private readonly Socket _socket = new(device.Handle);

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken) =>
        await MovedAsync(_socket.ReceiveAsync(buffer, cancellationToken));

    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[await MovedAsync(_socket.SendAsync(bytes, cancellationToken))..];
        }
    }

    public Task ChangeAsync(LineSettings line, CancellationToken cancellationToken) =>
        Task.Run(() => device.Set(line, afterSending: true), cancellationToken);

    public void Dispose() => _socket.Dispose();

    private async ValueTask<int> MovedAsync(ValueTask<int> transfer)
    {
        try
        {
            return await transfer is > 0 and var count ? count : throw new IOException(device.Gone);
        }
        catch (SocketException e)
        {
            throw new IOException(device.Gone, e);
        }
    }
}
