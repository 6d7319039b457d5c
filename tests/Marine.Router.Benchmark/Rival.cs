using Marine.Testing;

namespace Marine.Router.Benchmark;

/// <summary>Another project's decoder, as a command that reads standard input.</summary>
internal sealed record Rival(string Name, string[] Command)
{
    public static Rival InNode(string name) =>
        new(name, ["node", Path.Combine(Places.Peers ?? throw new InvalidOperationException("Run `npm install` in tests/Peers."), $"{name}.js")]);
}
