namespace Marine.Router.Sdk;

/// <summary>The router's log. The host adds the component's name, throttles a flood and never blocks the caller.</summary>
public interface ILog
{
    /// <summary>Reports something that an operator would like to know.</summary>
    void Info(string text);

    /// <summary>Reports something that an operator should mend.</summary>
    void Warn(string text);
}
