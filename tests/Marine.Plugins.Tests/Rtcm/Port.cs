using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Tests.Rtcm;

/// <summary>One source's bytes, framed. Each message is kept as text, one character a byte.</summary>
internal sealed class Port
{
    private readonly Deframer _deframer;

    public Port(params string[] protocols) =>
        _deframer = new Deframer(protocols.Select(new Hub(new Marine.Plugins.Raw.RawProtocol()).FindProtocol), new Source("port", "test"), Batch, Drops.Add);

    public MessageBatch Batch { get; } = new();

    public List<string> Drops { get; } = [];

    public List<string> Messages
    {
        get
        {
            List<string> texts = [];
            foreach (var message in Batch)
            {
                texts.Add(Wire.Text(message.Bytes));
            }

            return texts;
        }
    }

    public Port Read(string text, Boundary end = Boundary.EndOfFile, int piece = int.MaxValue)
    {
        foreach (var bytes in Wire.Bytes(text).Chunk(piece))
        {
            _deframer.Read(bytes);
        }

        _deframer.Read([], end);
        return this;
    }
}
