namespace Marine.Router.Sdk.Options;

/// <summary>Options with rules beyond <c>required</c> and the validation attributes.</summary>
public interface ICheckedOptions
{
    /// <summary>Reports faults and claims. It runs during <c>marine-router check</c>, so it must open nothing.</summary>
    void Check(OptionCheck check);
}

/// <summary>The options of a step that changes the protocol of what it passes.</summary>
public interface IConvertingOptions
{
    /// <summary>The name of the protocol of every message that leaves the step.</summary>
    string Produces { get; }
}
