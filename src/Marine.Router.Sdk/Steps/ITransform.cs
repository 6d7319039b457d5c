using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Steps;

/// <summary>A step that may replace a message or add to it.</summary>
public interface ITransform
{
    /// <summary>Decides on one message. Whatever it emits follows that message, or takes its place.</summary>
    Verdict Apply(in Message message, Emitter emitter);
}

/// <summary>Takes the messages that a transform makes.</summary>
/// <param name="messages">Where they are added.</param>
/// <param name="dropped">Told the reason for each piece that is dropped.</param>
public sealed class Emitter(MessageBatch messages, Action<string>? dropped = null)
{
    /// <summary>Counts a verdict, if it is a drop, on one of several pieces that a message holds.</summary>
    public void Count(Verdict verdict)
    {
        if (verdict.Reason is { } reason)
        {
            dropped?.Invoke(reason);
        }
    }

    /// <summary>Sends a copy of the message on. Make it from the original, with <c>with</c>, so that it keeps its source and time.</summary>
    public void Emit(in Message message) => messages.Add(message);
}
