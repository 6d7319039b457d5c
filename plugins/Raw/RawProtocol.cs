using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Raw;

/// <summary>Any bytes, unread and unchanged. Each read or datagram is one message.</summary>
[Protocol("raw", Framing = Framing.None)]
internal sealed class RawProtocol : Protocol, IFramer
{
    public override Session CreateSession(SessionContext context) => new ChainingSession(context.Output);

    public override IFramer CreateFramer() => this;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        sink.Emit(bytes);
        return bytes.Length;
    }
}
