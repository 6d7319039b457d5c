using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Queues;

/// <summary>Whether something downstream can take more. Several together are as the highest of them.</summary>
internal enum Flow
{
    /// <summary>Nothing is there, as with a server that has no client.</summary>
    Absent,

    /// <summary>It has taken nothing for a while. It is waited for only if nothing else is taking, so that a dead output delays no other.</summary>
    Stalled,

    /// <summary>It has room.</summary>
    Free,

    /// <summary>It is working through a backlog.</summary>
    Full,
}

/// <summary>How empty a queue must be to count as <see cref="Flow.Free"/>.</summary>
internal class Level
{
    /// <summary>Empty enough for an input to read on.</summary>
    public static readonly Level HalfEmpty = new();

    /// <summary>Everything is delivered.</summary>
    public static readonly Level Drained = new();
}

/// <summary>Somewhere that messages go: a route, or an endpoint's connections.</summary>
internal interface ISink
{
    /// <summary>Takes the messages, without blocking and without keeping the batch.</summary>
    void Deliver(MessageBatch messages);

    /// <summary>The state of everything from here downstream.</summary>
    Flow FlowAt(Level level);
}

internal static class Sinks
{
    /// <summary>The state of several together. All are asked, so that all their stall clocks run at once.</summary>
    public static Flow FlowAt<T>(this T[] sinks, Level level)
        where T : ISink
    {
        var highest = Flow.Absent;
        foreach (var sink in sinks)
        {
            highest = (Flow)Math.Max((int)highest, (int)sink.FlowAt(level));
        }

        return highest;
    }
}
