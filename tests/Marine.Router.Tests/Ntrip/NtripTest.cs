using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Ntrip;

/// <summary>What the NTRIP tests share.</summary>
public abstract class NtripTest : EndToEnd
{
    /// <summary>The login of RFC 7617's example, and the header that it gives there.</summary>
    protected const string Login = "user: Aladdin, password: open sesame";

    protected const string Authorization = "Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n";

    protected const string Receiver = "type: stdio, protocol: rtcm3";

    /// <summary>An RTCM 3 frame of type 1005, which is 25 bytes or hexadecimal 19.</summary>
    protected static readonly string Frame = Wire.Text(Convert.FromHexString("D300133ED7D30202980EDEEF34B4BD62AC0941986F33360B98"));

    private protected static Peer Listen()
    {
        var listener = Peer.Bound(System.Net.Sockets.SocketType.Stream);
        listener.Socket.Listen();
        return listener;
    }

    /// <summary>Reads up to and including the blank line, and no further.</summary>
    private protected static async Task<string> ReadHeadAsync(Peer peer)
    {
        var head = "";
        while (!head.EndsWith("\r\n\r\n", StringComparison.Ordinal) && await peer.ReadAsync(1) is [var next])
        {
            head += next;
        }

        return head;
    }
}
