using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Fuzz;

/// <summary>One stream through a protocol's framer.</summary>
internal sealed class Reception
{
    public Reception(Protocol protocol) => Stream = new Deframer([protocol], new Source("test", "peer") { CanWait = true }, Messages, Drop);

    public Deframer Stream { get; }

    public MessageBatch Messages { get; } = new();

    public int Drops { get; private set; }

    public List<string> Frames
    {
        get
        {
            List<string> frames = [];
            foreach (var message in Messages)
            {
                frames.Add(Testing.Wire.Text(message.Bytes));
            }

            return frames;
        }
    }

    /// <param name="protocol">What the stream carries.</param>
    /// <param name="bytes">All of it.</param>
    /// <param name="nextLength">How long each read is. Without it, there is one.</param>
    public static Reception Of(Protocol protocol, ReadOnlySpan<byte> bytes, Func<int>? nextLength = null)
    {
        var reception = new Reception(protocol);
        while (!bytes.IsEmpty)
        {
            var length = Math.Min(nextLength?.Invoke() ?? int.MaxValue, bytes.Length);
            reception.Stream.Read(bytes[..length]);
            bytes = bytes[length..];
        }

        reception.Stream.Read([], Boundary.EndOfFile);
        return reception;
    }

    private void Drop(string reason) => Drops += reason == DropReasons.PluginError ? throw new BrokenLawException("the framer threw") : 1;
}
