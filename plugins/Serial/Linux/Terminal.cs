using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial.Linux;

/// <summary>A serial port, or the router's side of a pty, waited on by the same thread as the sockets. It costs nothing while silent.</summary>
internal sealed class Terminal : IPort
{
    private readonly Socket _socket;
    private readonly SocketLink _link;
    private readonly string _gone;

    /// <param name="handle">The open device, which the terminal now owns.</param>
    /// <param name="gone">What to report when the other end is no more.</param>
    public Terminal(SafeSocketHandle handle, string gone)
    {
        _socket = new Socket(handle);
        _link = new SocketLink(_socket) { FailureAtEnd = gone };
        _gone = gone;
    }

    /// <summary>Control of the line, if there is a real one.</summary>
    public ISerialLine? Line { get; private init; }

    public static Terminal OpenPort(string device, LineSettings line)
    {
        var port = SerialDevice.Open(device, line);
        return new Terminal(port.Handle, port.Gone) { Line = port.IsVirtual ? null : new TerminalLine(port.Handle, line) };
    }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        try
        {
            await _link.ReadAsync(intake, cancellationToken);
        }
        catch (SocketException e)
        {
            throw new IOException(_gone, e);
        }
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken)
    {
        try
        {
            await _link.WriteAsync(bytes, cancellationToken);
        }
        catch (SocketException e)
        {
            throw new IOException(_gone, e);
        }
    }

    public void Dispose() => _socket.Dispose();
}
