namespace Marine.Router.Sdk.Steps;

/// <summary>Counts what happens in a step apart from drops, for the metrics. A step's constructor may ask for it.</summary>
public interface IEvents
{
    /// <summary>Lists an event at zero, so that Prometheus sees its first occurrence as a rise.</summary>
    void Expect(string name);

    /// <summary>Counts an event.</summary>
    /// <param name="name">A constant in kebab-case, which becomes the metrics' <c>event</c> label.</param>
    void Add(string name);
}
