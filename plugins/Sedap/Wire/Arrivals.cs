using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Wire;

/// <summary>Judges what a link brings.</summary>
internal interface IReceiver
{
    /// <returns>Pass if the plain line is to be routed; consumed if it was for the link alone; or why it is dropped.</returns>
    Verdict Receive(Line wire, out Line plain);
}

/// <summary>Hands the host whatever a receiver lets through of the messages that a framer has found.</summary>
internal sealed class Arrivals(IReceiver receiver)
{
    /// <summary>Room for the longest message once it is encrypted.</summary>
    public const int MaxLength = 192 * 1024;

    /// <returns>False if it is no message at all.</returns>
    public bool Take(ReadOnlySpan<byte> bytes, FrameSink sink)
    {
        var plain = default(Line);
        var verdict = bytes.Length > MaxLength ? Verdict.Drop(DropReasons.TooLong) : receiver.Receive(Line.Of(bytes), out plain);
        if (verdict.IsPass)
        {
            sink.Emit(plain.ToFrame(), time: plain.Time);
        }
        else if (verdict.Reason is { } reason and not DropReasons.Noise)
        {
            sink.Drop(reason);
        }

        return verdict.Reason != DropReasons.Noise;
    }
}
