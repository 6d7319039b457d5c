using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Options;

/// <summary>A step's option that names where messages come from: an endpoint, or a route, that feeds the step's own route.</summary>
/// <param name="name">The name in the route file.</param>
/// <param name="endpoints">The endpoints that it stands for.</param>
public sealed class Origin(string name, IEnumerable<string> endpoints)
{
    private readonly HashSet<string> _endpoints = [.. endpoints];

    /// <summary>Whether messages from this source come this way.</summary>
    public bool Includes(Source source) => _endpoints.Contains(source.Endpoint);

    /// <summary>Whether some messages come by both.</summary>
    public bool Overlaps(Origin other) => _endpoints.Overlaps(other._endpoints);

    /// <summary>The name in the route file.</summary>
    public override string ToString() => name;
}
