using System.ComponentModel.DataAnnotations;
using System.Net;
using Marine.Router.Sdk.Options;

namespace Marine.Router.Core.RouteFiles;

/// <summary>The web server for the dashboard, /metrics and /healthz.</summary>
internal sealed record HttpOptions : ICheckedOptions
{
    public const string TokenVariable = "MARINE_ROUTER_TOKEN";

    private const int ShortestSafeToken = 12;

    /// <summary>The port to listen on. With 0 the system picks one, and the log says which.</summary>
    [Range(0, 65535)]
    public int Port { get; init; } = 9110;

    /// <summary>The local address to listen on.</summary>
    public IPAddress Bind { get; init; } = IPAddress.Loopback;

    /// <summary>Lets whoever knows it edit the route file from the dashboard. Without it or the variable MARINE_ROUTER_TOKEN, editing is off.</summary>
    public string? Token { get; init; }

    /// <summary>Names by which a browser may ask for the dashboard, beside addresses and names that only a local network has, such as boat.local.</summary>
    public IReadOnlyList<string>? Hosts { get; init; }

    public bool ListensAs(HttpOptions? other) => Port == other?.Port && Bind.Equals(other.Bind);

    public bool IsWrittenAs(HttpOptions? other) => ListensAs(other) && Token == other!.Token && (Hosts ?? []).SequenceEqual(other.Hosts ?? []);

    public void Check(OptionCheck check)
    {
        check.Claim(nameof(Port), Resource.Port("TCP", Port, Bind));
        if (Token is not null && (string.IsNullOrWhiteSpace(Token) || Token != Token.Trim() || Token.AsSpan().ContainsAnyExceptInRange(' ', '~')))
        {
            check.Error(nameof(Token), "a token is ASCII letters, digits and signs, with no space at either end; leave `token` out to turn editing off");
        }
        else if (Token?.Length < ShortestSafeToken)
        {
            check.Warning(nameof(Token), $"a token this short can be guessed; use {ShortestSafeToken} characters or more");
        }

        if (Hosts?.Any(host => Uri.CheckHostName(host) == UriHostNameType.Unknown) == true)
        {
            check.Error(nameof(Hosts), "`hosts` takes names alone, such as boat.example.org, with no port and no wildcard");
        }
    }
}
