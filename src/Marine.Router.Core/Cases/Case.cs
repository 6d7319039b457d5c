using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.Cases;

/// <summary>One of a route file's <c>tests</c>.</summary>
/// <param name="Name">What it shows.</param>
/// <param name="Place">Where it is named.</param>
/// <param name="Sent">In order of time.</param>
/// <param name="Expected">All that each of these endpoints is to be sent. Others are not looked at.</param>
/// <param name="Dropped">How many are to be dropped for each of these reasons, anywhere.</param>
internal sealed record Case(string Name, Place Place, IReadOnlyList<Arrival> Sent, IReadOnlyList<Expectation> Expected, IReadOnlyDictionary<string, long> Dropped);

/// <summary>Bytes that an endpoint reads at once, this long after the start.</summary>
internal sealed record Arrival(TimeSpan At, string Endpoint, byte[] Bytes);

/// <summary>Messages as <see cref="CaseLines"/> writes them.</summary>
internal sealed record Expectation(string Endpoint, IReadOnlyList<string> Lines);
