using Marine.Plugins.Serial.Linux;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial;

/// <summary>Opens ports for other plugins.</summary>
[Extension("serial-ports")]
internal sealed class SerialPorts : ISerialPorts
{
    public ISerialPort Open(FileInfo device, LineSettings line) =>
        OperatingSystem.IsLinux() ? new LentPort(SerialDevice.Open(device.FullName, line)) : new PortablePort(device, line);

    public IReadOnlyList<FileInfo> List() => OperatingSystem.IsLinux() ? PortList.Under("/") : PortablePort.List();
}
