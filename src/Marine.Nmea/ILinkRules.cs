using Marine.Router.Sdk.Protocols;

namespace Marine.Nmea;

/// <summary>A device's rules for when sentences may be sent to it, which an endpoint chooses with <c>rules</c>. Mark it with <see cref="Router.Sdk.ExtensionAttribute"/>.</summary>
public interface ILinkRules
{
    /// <summary>The value of <c>rules</c>.</summary>
    string Name { get; }

    /// <summary>Makes the rules of one connection.</summary>
    Session CreateSession(SessionContext context);
}
