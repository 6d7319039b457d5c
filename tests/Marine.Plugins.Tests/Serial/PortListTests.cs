using Marine.Plugins.Serial.Linux;

namespace Marine.Plugins.Tests.Serial;

public class PortListTests
{
    [Fact]
    public void Real_ports_are_listed_once_and_by_their_lasting_names()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs symbolic links.");
        using var root = new TempFolder();
        foreach (var name in new[] { "ttyUSB0", "ttyAMA0", "ttyS0", "ttyS1", "tty1" })
        {
            root.Write($"dev/{name}", "");
            root.Write($"sys/class/tty/{name}/{(name == "tty1" ? "dev" : "device")}", "");
        }

        root.Write("sys/class/tty/ttyS1/type", "0\n");
        root.Write("sys/class/tty/console/active", "tty1 ttyS0\n");
        Directory.CreateDirectory(root["dev/serial/by-id"]);
        File.CreateSymbolicLink(root["dev/serial/by-id/usb-gps"], "../../ttyUSB0");
        File.CreateSymbolicLink(root["dev/serial/by-id/usb-gone"], "../../ttyUSB9");

        Assert.Equal([root["dev/serial/by-id/usb-gps"], root["dev/ttyAMA0"]], PortList.Under(root.Path).Select(port => port.FullName));
    }
}
