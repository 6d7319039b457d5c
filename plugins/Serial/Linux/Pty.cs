using System.Net.Sockets;
using System.Runtime.InteropServices;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Serial.Linux;

/// <summary>A pseudo-terminal: the router holds the master, and other programs open <see cref="Device"/>.</summary>
internal sealed class Pty : IOutput, IDisposable
{
    private const nuint TIOCGPTN = 0x80045430;
    private const nuint TIOCSPTLCK = 0x40045431;
    private const nuint FIONREAD = 0x541B;
    private const int TCOFLUSH = 1;
    private const uint InAccess = 0x1;
    private const uint InOpen = 0x20;
    private const short PollIn = 0x1;
    private const short PollHangUp = 0x10;

    private static readonly TimeSpan LastReadGrace = TimeSpan.FromMilliseconds(20);

    private readonly TimeProvider _clock;
    private readonly string? _link;
    private readonly SafeSocketHandle _master;
    private readonly Socket? _openings;
    private readonly byte[] _events = new byte[1024];
    private long _reads;

    public Pty(string? link, TimeProvider clock)
    {
        _clock = clock;
        _master = Libc.OpenDevice("/dev/ptmx");
        Terminal = new Terminal(_master, "the program closed it");
        try
        {
            var (locked, number) = (0, 0);
            Libc.Check(Libc.Ioctl(_master, TIOCSPTLCK, ref locked), "unlock a pty");
            Libc.Check(Libc.Ioctl(_master, TIOCGPTN, ref number), "name a pty");
            Device = $"/dev/pts/{number}";
            DiscardUnread();

            // A master shows a hang-up, meaning that nobody is there, only once its device has been opened and closed.
            Libc.OpenDevice(Device).Dispose();
            _openings = new Socket(Libc.Own(Libc.InotifyInit(Libc.NonBlocking | Libc.CloseOnExec), "watch a pty"));
            Libc.Check(Libc.InotifyAddWatch(_openings.SafeHandle, Device, InOpen | InAccess), "watch a pty");
            _link = link is null ? null : MakeLink(link, Device);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Device { get; }

    public Terminal Terminal { get; }

    /// <summary>What the program has yet to read, as far as the kernel shows it, which is up to 4 KiB.</summary>
    public long BytesInTransit
    {
        get
        {
            // Written bytes reach the device a moment later, unless a poll fetches them.
            using var device = Libc.OpenDevice(Device);
            var request = new Libc.PollRequest((int)device.DangerousGetHandle(), PollIn);
            Libc.Poll(ref request, count: 1, timeout: 0);
            var unread = 0;
            Libc.Check(Libc.Ioctl(device, FIONREAD, ref unread), "drain a pty");
            return unread;
        }
    }

    /// <summary>Rises when the program reads. The kernel tops its 4 KiB up from a hidden store, so a slow reader shows in no other way.</summary>
    public long Progress
    {
        get
        {
            Span<InotifyEvent> events = stackalloc InotifyEvent[16];
            var bytes = MemoryMarshal.AsBytes(events);
            while (Libc.Read(_openings!.SafeHandle, bytes, bytes.Length) is > 0 and var length)
            {
                foreach (var happened in MemoryMarshal.Cast<byte, InotifyEvent>(bytes[..(int)length]))
                {
                    Interlocked.Add(ref _reads, happened.Mask == InAccess ? 1 : 0);
                }
            }

            return Volatile.Read(ref _reads);
        }
    }

    /// <summary>Waits until a program has the device open, or has left something in it.</summary>
    public async Task WaitForProgramAsync(CancellationToken cancellationToken)
    {
        while (IsDeserted())
        {
            await _openings!.ReceiveAsync(_events.AsMemory(), cancellationToken);
        }
    }

    /// <summary>Forgets what the last program did not read, and whatever settings it left.</summary>
    public void DiscardUnread()
    {
        Libc.Check(Libc.Flush(_master, TCOFLUSH), "flush a pty");
        Libc.Check(Termios.Raw(new LineSettings(38400)).ApplyTo(_master, discardInput: true), "set up a pty");
    }

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken) =>
        Terminal.WriteAsync(messages.Bytes, cancellationToken);

    // Closing the master throws away what the program has yet to read. If it has the device
    // to itself, nothing shows how much that is, and a moment's grace is all that can be given.
    public async ValueTask CompleteAsync(CancellationToken cancellationToken) => await Task.Delay(LastReadGrace, _clock, cancellationToken);

    public void Dispose()
    {
        if (_link is not null && new FileInfo(_link).LinkTarget == Device)
        {
            File.Delete(_link);
        }

        _openings?.Dispose();
        Terminal.Dispose();
    }

    private static string MakeLink(string link, string device)
    {
        // A link to a pty is what a run that was killed leaves behind. Anything else there is somebody's own.
        if (new FileInfo(link).LinkTarget?.StartsWith("/dev/pts/", StringComparison.Ordinal) == true)
        {
            File.Delete(link);
        }

        Directory.CreateDirectory(Path.GetDirectoryName(link)!);
        File.CreateSymbolicLink(link, device);
        return link;
    }

    private bool IsDeserted()
    {
        var request = new Libc.PollRequest((int)_master.DangerousGetHandle(), PollIn);
        Libc.Poll(ref request, count: 1, timeout: 0);
        return (request.Happened & (PollHangUp | PollIn)) == PollHangUp;
    }

    private readonly record struct InotifyEvent(int Watch, uint Mask, uint Cookie, uint NameLength);
}
