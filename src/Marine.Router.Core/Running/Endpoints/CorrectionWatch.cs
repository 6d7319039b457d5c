using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Knows how long ago a GNSS correction last passed an endpoint.</summary>
internal sealed class CorrectionWatch(IReadOnlyList<Protocol> protocols, TimeProvider clock)
{
    private const long Never = long.MinValue;

    /// <summary>Corrections are binary, so an endpoint that speaks only text is spared a look at each message.</summary>
    private readonly bool _isPossible = protocols.Any(protocol => protocol.Framing != Framing.Text);

    private long _timestamp = Never;

    public TimeSpan? Age => Volatile.Read(ref _timestamp) is not Never and var timestamp ? clock.GetElapsedTime(timestamp) : null;

    public bool AreIn(MessageBatch messages)
    {
        if (!_isPossible)
        {
            return false;
        }

        foreach (var message in messages)
        {
            if (message.Protocol.IsCorrection(message.Bytes))
            {
                return true;
            }
        }

        return false;
    }

    public void Note() => Volatile.Write(ref _timestamp, clock.GetTimestamp());
}
