using Marine.Plugins.Probe.Recognition;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Probe;

/// <summary>A port or a file in which some protocol has been recognised.</summary>
/// <param name="Path">The port or the file.</param>
/// <param name="Survey">What it holds.</param>
/// <param name="ProtocolOptions">The protocols' own options, where they are not the defaults.</param>
internal sealed record Finding(string Path, Survey Survey, IReadOnlyList<string> ProtocolOptions)
{
    /// <summary>A port's settings. A file has none.</summary>
    public LineSettings? Line { get; init; }

    /// <summary>Whether the file spells its bytes in hex, which no endpoint reads.</summary>
    public bool IsHex { get; init; }

    public IEnumerable<Protocol> Protocols => Survey.Found.Select(tally => tally.Protocol);
}
