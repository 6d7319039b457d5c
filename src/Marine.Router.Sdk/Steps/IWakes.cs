namespace Marine.Router.Sdk.Steps;

/// <summary>A step that also acts when no message comes, to keep a beat or to notice silence.</summary>
/// <remarks>The host never calls it while another of the step's members runs.</remarks>
public interface IWakes
{
    /// <summary>When to be woken, by <see cref="Messages.Clocks.GetUptime"/>; or null. It is read at the start, and after each batch and each waking.</summary>
    TimeSpan? Due { get; }

    /// <summary>Does what is due, and moves <see cref="Due"/> on. What it emits goes through the rest of the route.</summary>
    void Wake(Emitter emitter);
}
