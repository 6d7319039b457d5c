using System.Net.Sockets;
using System.Runtime.InteropServices;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Endpoints;

namespace Marine.Plugins.Nmea2000.Can;

/// <summary>A place on a CAN bus, which hears every frame but its own.</summary>
internal interface ICanPort
{
    ValueTask<CanFrame> ReadAsync(CancellationToken cancellationToken);

    ValueTask WriteAsync(CanFrame frame, CancellationToken cancellationToken);
}

/// <summary>A Linux raw CAN socket.</summary>
internal sealed partial class CanPort(Socket socket, TimeProvider clock) : ICanPort, IDisposable
{
    private const int CanFamily = 29;
    private const int MostTries = 200;

    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(5);

    private readonly byte[] _received = new byte[CanFrame.Size];
    private readonly byte[] _sent = new byte[CanFrame.Size];

    /// <exception cref="IOException">It cannot; the message says why.</exception>
    public static CanPort Open(string name, TimeProvider clock)
    {
        const int Raw = 3, NonBlocking = 0x800, CloseOnExec = 0x80000, CanRaw = 1;
        if (!OperatingSystem.IsLinux())
        {
            throw new PermanentFailureException("SocketCAN is a part of Linux; elsewhere, use a gateway");
        }

        var index = IndexOf(name) is > 0 and var found ? found : throw new IOException($"this machine has no network interface {name}; is its driver loaded?");
        var handle = new SafeSocketHandle(Check(CreateSocket(CanFamily, Raw | NonBlocking | CloseOnExec, CanRaw), "open a CAN socket"), ownsHandle: true);
        try
        {
            Check(Bind(handle, new Address(CanFamily, index), Address.Size), $"use {name} as a CAN interface");
            return new CanPort(new Socket(handle), clock);
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    public async ValueTask<CanFrame> ReadAsync(CancellationToken cancellationToken)
    {
        try
        {
            return await socket.ReceiveAsync(_received, cancellationToken) == CanFrame.Size ? MemoryMarshal.Read<CanFrame>(_received) : throw new IOException("the CAN interface has gone");
        }
        catch (SocketException e) when (e.SocketErrorCode == SocketError.NetworkDown)
        {
            throw new IOException("the CAN interface is down; bring it up with `ip link set NAME up type can bitrate 250000`", e);
        }
    }

    public async ValueTask WriteAsync(CanFrame frame, CancellationToken cancellationToken)
    {
        // A CAN interface's queue holds about ten frames, and a full one gives an error where others would wait.
        MemoryMarshal.Write(_sent, frame);
        for (var tries = 1; true; tries++)
        {
            try
            {
                await socket.SendAsync(_sent, cancellationToken);
                return;
            }
            catch (SocketException e) when (e.SocketErrorCode == SocketError.NoBufferSpaceAvailable)
            {
                await (tries < MostTries ? Task.Delay(BetweenTries, clock, cancellationToken) : throw new IOException("nothing on the CAN bus takes our frames; is it powered, and at 250 kbit/s?", e));
            }
        }
    }

    public void Dispose() => socket.Dispose();

    private static int Check(int result, string attempt) => result >= 0 ? result : throw new IOException($"cannot {attempt}: {Marshal.GetLastPInvokeErrorMessage()}");

    [LibraryImport("libc", EntryPoint = "if_nametoindex", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int IndexOf(string name);

    [LibraryImport("libc", EntryPoint = "socket", SetLastError = true)]
    private static partial int CreateSocket(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "bind", SetLastError = true)]
    private static partial int Bind(SafeHandle socket, in Address address, int length);

    /// <summary>Linux's <c>struct sockaddr_can</c>.</summary>
    [StructLayout(LayoutKind.Sequential, Size = Size)]
    private readonly record struct Address(ushort Family, int Interface)
    {
        public const int Size = 24;
    }
}
