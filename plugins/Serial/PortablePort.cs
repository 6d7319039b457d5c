using System.IO.Ports;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial;

/// <summary>A port on Windows or macOS. On Linux, <see cref="SerialPort"/> would poll, at over 1 % of a core for each silent port.</summary>
internal sealed class PortablePort : IPort, ISerialPort
{
    private readonly SerialPort _port;

    public PortablePort(FileInfo device, LineSettings line)
    {
        _port = new SerialPort(OperatingSystem.IsWindows() ? device.Name : device.FullName);
        Apply(line);
        _port.Open();
    }

    public static IReadOnlyList<FileInfo> List() => [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal).Select(name => new FileInfo(name))];

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var buffer = new byte[4096];
        while (true)
        {
            await intake.WriteAsync(buffer.AsMemory(0, await ReadAsync(buffer, cancellationToken)));
        }
    }

    // On Windows a pending read ignores its token.
    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken) =>
        await _port.BaseStream.ReadAsync(buffer, cancellationToken).AsTask().WaitAsync(cancellationToken) is > 0 and var count
            ? count
            : throw new IOException($"{_port.PortName} is gone");

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken) =>
        _port.BaseStream.WriteAsync(bytes, cancellationToken);

    public async Task ChangeAsync(LineSettings line, CancellationToken cancellationToken)
    {
        await _port.BaseStream.FlushAsync(cancellationToken);
        Apply(line);
    }

    public void Dispose() => _port.Dispose();

    private void Apply(LineSettings line)
    {
        (_port.BaudRate, _port.DataBits) = (line.Baud, line.DataBits);
        _port.Parity = Enum.Parse<System.IO.Ports.Parity>(line.Parity.ToString());
        _port.StopBits = line.StopBits == 2 ? StopBits.Two : StopBits.One;
    }
}
