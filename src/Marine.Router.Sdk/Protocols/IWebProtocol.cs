namespace Marine.Router.Sdk.Protocols;

/// <summary>A <see cref="Protocol"/> that has customs of its own over WebSocket.</summary>
public interface IWebProtocol
{
    /// <summary>The URL for a client to call, given what the route file says.</summary>
    Uri Complete(Uri url);

    /// <summary>The JSON with which a server answers a plain GET, or null if there is none. Any web page may read it.</summary>
    string? DocumentAt(Uri request);
}
