using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial.Linux;

/// <summary>The kernel's <c>termios2</c>, which unlike the C library's <c>termios</c> takes any baud rate.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Termios
{
    public uint InputFlags;
    public uint OutputFlags;
    public uint ControlFlags;
    public uint LocalFlags;
    public byte LineDiscipline;
    public ControlCharacters Characters;
    public uint InputSpeed;
    public uint OutputSpeed;

    private const nuint TCGETS2 = 0x802C542A;
    private const nuint TCSETS2 = 0x402C542B;
    private const nuint TCSETSW2 = 0x402C542C;
    private const nuint TCSETSF2 = 0x402C542D;
    private const uint PARMRK = 0x8;
    private const uint INPCK = 0x10;
    private const uint CSTOPB = 0x40;
    private const uint CREAD = 0x80;
    private const uint PARENB = 0x100;
    private const uint PARODD = 0x200;
    private const uint CLOCAL = 0x800;
    private const uint BOTHER = 0x1000;
    private const uint CMSPAR = 0x40000000;
    private const int VMIN = 6;

    // The rates with codes of their own, in order. Those are what stty and older drivers understand.
    private static ReadOnlySpan<int> LowRates => [0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400];

    private static ReadOnlySpan<int> HighRates => [0, 57600, 115200, 230400, 460800, 500000, 576000, 921600, 1000000];

    /// <summary>Settings that pass every byte as it is: no echo, no line editing, no flow control, no modem lines.</summary>
    public static Termios Raw(LineSettings line)
    {
        var rate = LowRates.IndexOf(line.Baud) is > 0 and var low ? (uint)low : BOTHER | (uint)Math.Max(HighRates.IndexOf(line.Baud), 0);
        var parity = line.Parity switch
        {
            Parity.Even => PARENB,
            Parity.Odd => PARENB | PARODD,
            Parity.Space => PARENB | CMSPAR,
            Parity.Mark => PARENB | CMSPAR | PARODD,
            _ => 0u,
        };
        var settings = new Termios
        {
            // A character with a parity or framing error reads as NUL, which spoils its frame.
            // Leaving it out would turn 12.5 into 125 in a sentence that has no checksum.
            InputFlags = INPCK | (line.MarksErrors ? PARMRK : 0),
            ControlFlags = rate | ((uint)(line.DataBits - 5) << 4) | parity | (line.StopBits == 2 ? CSTOPB : 0) | CREAD | CLOCAL,
            InputSpeed = (uint)line.Baud,
            OutputSpeed = (uint)line.Baud,
        };

        // With a minimum of zero, an empty read would look like the end of the stream.
        settings.Characters[VMIN] = 1;
        return settings;
    }

    /// <summary>Applies the settings, and returns the system call's result.</summary>
    public int ApplyTo(SafeHandle terminal, bool discardInput = false) => Libc.Ioctl(terminal, discardInput ? TCSETSF2 : TCSETS2, ref this);

    /// <summary>Applies the settings once all that has been written has left, and returns the system call's result.</summary>
    public int ApplyAfterSending(SafeHandle terminal) => Libc.Ioctl(terminal, TCSETSW2, ref this);

    /// <summary>Whether the terminal has this parity. A driver that lacks one says so only by changing the flags.</summary>
    public readonly bool HasParityIn(SafeHandle terminal)
    {
        Termios actual = default;
        return Libc.Ioctl(terminal, TCGETS2, ref actual) == 0 && ((actual.ControlFlags ^ ControlFlags) & (PARENB | PARODD | CMSPAR)) == 0;
    }

    [InlineArray(19)]
    public struct ControlCharacters
    {
        private byte _first;
    }
}
