using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Marine.Router.Tests.Harness;

/// <summary>The other end of one of the router's connections: a socket, or one side of a pty.</summary>
internal sealed class Peer(Socket socket) : IDisposable
{
    public Socket Socket => socket;

    public int Port => ((IPEndPoint)socket.LocalEndPoint).Port;

    public static async Task<Peer> ConnectAsync(int port, string from = "127.0.0.1")
    {
        var peer = Bound(SocketType.Stream, from);
        await peer.Socket.ConnectAsync(IPAddress.Loopback, port);
        return peer;
    }

    public static Peer Bound(SocketType type, string address = "127.0.0.1")
    {
        var local = IPAddress.Parse(address);
        var socket = new Socket(local.AddressFamily, type, ProtocolType.Unspecified);
        socket.Bind(new IPEndPoint(local, 0));
        return new Peer(socket);
    }

    /// <summary>Makes a pty to stand for a serial adapter, and points the link at it as udev would.</summary>
    public static Peer PlugIn(string link)
    {
        var master = OpenDevice("/dev/ptmx");
        var name = new byte[64];
        Assert.Equal(0, unlockpt(master.Socket.SafeHandle));
        Assert.Equal(0, ptsname_r(master.Socket.SafeHandle, name, (nuint)name.Length));
        File.CreateSymbolicLink(link, Wire.Text(name).TrimEnd('\0'));
        return master;
    }

    public static Peer OpenDevice(string path)
    {
        const int ReadWriteNoTerminalCloseOnExec = 0x2 | 0x100 | 0x80000;
        var descriptor = open(Wire.Bytes(path + "\0"), ReadWriteNoTerminalCloseOnExec);
        Assert.InRange(descriptor, 0, int.MaxValue);
        return new Peer(new Socket(new SafeSocketHandle(descriptor, ownsHandle: true)));
    }

    public async Task<Peer> AcceptAsync() => new(await socket.AcceptAsync().WaitAsync(Wait.Deadline));

    public Task SendAsync(string text) => socket.SendAsync(Wire.Bytes(text)).WaitAsync(Wait.Deadline);

    public Task SendToAsync(int port, string text) =>
        socket.SendToAsync(Wire.Bytes(text), new IPEndPoint(((IPEndPoint)socket.LocalEndPoint).Address, port));

    /// <summary>Reads this many bytes, or fewer if the stream ends.</summary>
    public async Task<string> ReadAsync(int length)
    {
        using var deadline = new CancellationTokenSource(Wait.Deadline);
        var buffer = new byte[length];
        var filled = 0;
        while (filled < length && await socket.ReceiveAsync(buffer.AsMemory(filled), deadline.Token) is > 0 and var count)
        {
            filled += count;
        }

        return Wire.Text(buffer.AsSpan(0, filled));
    }

    public async Task<string> ReceiveDatagramAsync()
    {
        var buffer = new byte[65536];
        return Wire.Text(buffer.AsSpan(0, await socket.ReceiveAsync(buffer).WaitAsync(Wait.Deadline)));
    }

    /// <summary>Asserts that exactly this comes next.</summary>
    public async Task ExpectAsync(string text) => Assert.Equal(text, await ReadAsync(text.Length));

    public void Dispose() => socket.Dispose();

    [DllImport("libc")]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int unlockpt(SafeHandle master);

    [DllImport("libc")]
    private static extern int ptsname_r(SafeHandle master, [Out] byte[] name, nuint length);
}
