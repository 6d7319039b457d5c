using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Steps;

/// <summary>A step that reads whole payloads. The host gives it each one's <see cref="Fragment"/>s in a row, and only once all have come.</summary>
/// <remarks>Fragments that never make a whole are dropped and counted. To judge a payload, pass every fragment but the last: the others share its fate.</remarks>
public interface IJoinsFragments
{
    /// <summary>Whether the step reads this protocol's payloads. If not, it gets the fragments as they come.</summary>
    bool Joins(Protocol protocol) => true;
}
