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

/// <summary>The options of a step that may keep a whole protocol out, so that the route's outputs need not speak it.</summary>
public interface INarrowingOptions
{
    /// <summary>Whether any message of this protocol can leave the step.</summary>
    bool MayPass(Protocols.Protocol protocol);
}
