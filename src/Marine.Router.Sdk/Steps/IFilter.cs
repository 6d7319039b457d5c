using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Steps;

/// <summary>A step that passes or drops messages and changes none.</summary>
public interface IFilter
{
    /// <summary>Decides on one message.</summary>
    Verdict Judge(in Message message);
}
