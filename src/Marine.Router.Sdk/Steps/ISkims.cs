using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Steps;

/// <summary>A step that passes most messages as they are, and can tell which in a loop of its own. In a flood that saves the host's call for each.</summary>
public interface ISkims
{
    /// <summary>Moves on to the next message that the step may not simply pass. The host then gives it that one as usual.</summary>
    /// <returns>False at the end of the batch.</returns>
    bool MoveToDoubtful(ref MessageBatch.Enumerator walk);
}
