using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Options;

/// <summary>How a component is used in the route file, and the way to report on it.</summary>
/// <remarks>Name an option by its property, with <c>nameof</c>, and the report points at its line and column.</remarks>
public abstract class OptionCheck
{
    /// <summary>Whether a route's <c>from</c> names the endpoint.</summary>
    public abstract bool IsRead { get; }

    /// <summary>Whether a route's <c>to</c> names the endpoint.</summary>
    public abstract bool IsWritten { get; }

    /// <summary>The protocols that the endpoint speaks, or that reach the step. It is empty if other errors hide them.</summary>
    public abstract IReadOnlyList<Protocol> Protocols { get; }

    /// <summary>For an endpoint, the names of all the endpoints in the route file that are read.</summary>
    public virtual IReadOnlyList<string> Inputs => [];

    /// <summary>What other plugins offer.</summary>
    public abstract IPlugins Plugins { get; }

    /// <summary>Refuses the route file. Say what is wrong, and the likely fix.</summary>
    public abstract void Error(string option, string text);

    /// <summary>Refuses the route file unless a rule holds.</summary>
    public void Require(bool holds, string option, string text)
    {
        if (!holds)
        {
            Error(option, text);
        }
    }

    /// <summary>Refuses the route file if there is a fault, in the fault's own words.</summary>
    public void Refuse(string option, string? fault) => Require(fault is null, option, fault!);

    /// <summary>Points out something that is probably a mistake.</summary>
    public abstract void Warning(string option, string text);

    /// <summary>Reserves a port, device or file, so that a second use is an error.</summary>
    public abstract void Claim(string option, Resource resource);
}
