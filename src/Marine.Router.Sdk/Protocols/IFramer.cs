namespace Marine.Router.Sdk.Protocols;

/// <summary>Finds the frames in one stream. The host never calls it from two threads at once.</summary>
public interface IFramer
{
    /// <summary>Reports the frames, and the bytes between them, to <paramref name="sink"/>.</summary>
    /// <param name="bytes">What the last call left, followed by what has arrived since.</param>
    /// <param name="end">What is known of the place where the bytes stop.</param>
    /// <param name="sink">Takes the results, in order.</param>
    /// <returns>
    /// How many bytes are done with. The host offers the rest again, up to
    /// <see cref="FrameSink.MaxHeldBytes"/>, and counts them as cut if the stream ends.
    /// </returns>
    int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink);
}

/// <summary>What is known of the place where a stream's bytes stop.</summary>
public enum Boundary
{
    /// <summary>Nothing: a read may stop at any byte.</summary>
    None,

    /// <summary>A datagram ends here. Most senders end a frame with it; some carry on in the next.</summary>
    Datagram,

    /// <summary>Nothing has arrived for a moment. More may still come. It is said again every so often, for about a second.</summary>
    Silence,

    /// <summary>A file or pipe ends here.</summary>
    EndOfFile,

    /// <summary>The connection is gone, perhaps in the middle of a frame.</summary>
    Disconnect,
}

/// <summary>Questions about a <see cref="Boundary"/>.</summary>
public static class Boundaries
{
    /// <summary>Whether nothing more will come, so that there is no use in waiting for the rest of a frame.</summary>
    public static bool IsFinal(this Boundary end) => end is Boundary.EndOfFile or Boundary.Disconnect;
}
