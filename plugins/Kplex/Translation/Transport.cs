using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>Which way sentences go, as the router sees it.</summary>
[Flags]
internal enum Direction
{
    In = 1,
    Out = 2,
    Both = In | Out,
}

/// <summary>The endpoint that stands for an interface.</summary>
/// <param name="Direction">The ways in which it is used, which its type may make fewer than the interface asked for.</param>
/// <param name="Options">Its type, and that type's options.</param>
/// <param name="Claims">What no other interface may have.</param>
internal sealed record Transport(Direction Direction, Map Options, params Resource[] Claims)
{
    public string Type => (string)Options["type"]!;

    /// <summary>What it falls back on if another interface has its claim.</summary>
    public Transport? SendingOnly { get; init; }

    public bool ClashesWith(Transport other) => Claims.Any(claim => other.Claims.Any(claim.ClashesWith));
}
