using System.Runtime.CompilerServices;
using Marine.Plugins.Serial.Linux;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Serial;

// A pty ignores parity and character size, so these compare with the values in the kernel's termbits.h, which are octal.
public class TermiosTests
{
    [Theory]
    [InlineData(4800, 8, Parity.None, 1, "4274")] // B4800 CS8 CREAD CLOCAL
    [InlineData(115200, 7, Parity.Even, 1, "14642")] // B115200 CS7 PARENB
    [InlineData(28800, 8, Parity.Odd, 2, "15760")] // BOTHER CS8 CSTOPB PARENB PARODD
    [InlineData(4800, 8, Parity.Space, 1, "10000004674")] // CMSPAR PARENB
    [InlineData(4800, 8, Parity.Mark, 1, "10000005674")]
    public void Line_settings_become_the_kernels_flags(int baud, int bits, Parity parity, int stopBits, string octal)
    {
        var termios = Termios.Raw(new LineSettings(baud, bits, parity, stopBits));

        Assert.Equal((octal, (uint)baud), (Convert.ToString(termios.ControlFlags, 8), termios.OutputSpeed));
    }

    [Fact]
    public void The_structure_has_the_size_that_the_ioctl_number_states() => Assert.Equal(0x2C, Unsafe.SizeOf<Termios>());
}
