using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Running.Endpoints;
using Marine.Router.Core.Running.Routes;

namespace Marine.Router.Core.Running;

/// <summary>A plan, and the parts that carry it out, in its order. A part outlives a reload that leaves it alone.</summary>
internal sealed record Shape(Plan Plan, IReadOnlyList<EndpointHost> Endpoints, IReadOnlyList<Route> Routes);
