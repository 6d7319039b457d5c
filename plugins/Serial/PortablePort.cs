using System.IO.Ports;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial;

/// <summary>A port on Windows or macOS. On Linux, <see cref="SerialPort"/> would poll, at over 1 % of a core for each silent port.</summary>
internal sealed class PortablePort : IPort
{
    private readonly SerialPort _port;

    public PortablePort(FileInfo device, LineSettings line)
    {
        var parity = Enum.Parse<System.IO.Ports.Parity>(line.Parity.ToString());
        _port = new SerialPort(OperatingSystem.IsWindows() ? device.Name : device.FullName, line.Baud, parity, line.DataBits, line.StopBits == 2 ? StopBits.Two : StopBits.One);
        _port.Open();
    }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        var buffer = new byte[4096];
        while (await _port.BaseStream.ReadAsync(buffer, cancellationToken) is > 0 and var count)
        {
            await intake.WriteAsync(buffer.AsMemory(0, count));
        }

        throw new IOException($"{_port.PortName} is gone");
    }

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken) =>
        _port.BaseStream.WriteAsync(bytes, cancellationToken);

    public void Dispose() => _port.Dispose();
}
