using System.Text;

namespace Marine.Router.Core.Tests.Running.Sedap;

/// <summary>A router between a plain endpoint, `ship`, and a `link` with the options under test.</summary>
internal sealed class Post(string options = "", string routes = Post.BothWays, string type = "fake") : IAsyncDisposable
{
    /// <summary>The fake clock's start, 2000-01-01, as a time stamp.</summary>
    public const string Start = "00DC6ACFAC00";

    private const string BothWays = "up: { from: ship, to: link }, down: { from: link, to: ship }";

    public Rig Rig { get; } = new($$"""
        endpoints:
          ship: { type: fake, protocol: sedap, answer: false, drop-echoes: false }
          link: { type: {{type}}, protocol: sedap, drop-echoes: false, {{options}} }
        routes: { {{routes}} }
        """);

    public FakePeer Ship => Rig["ship"];

    public FakePeer Link => Rig["link"];

    public static string[] LinesAt(FakePeer peer) => string.Concat(peer.Received).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static async Task<string[]> LinesAt(FakePeer peer, int count)
    {
        await Wait.Until(() => LinesAt(peer).Length >= count);
        return LinesAt(peer);
    }

    public static async Task SendAsync(FakePeer peer, byte[] bytes) => await (await peer.Intake).WriteAsync(bytes);

    public static Task SendAsync(FakePeer peer, string line) => SendAsync(peer, Encoding.Latin1.GetBytes(line + '\n'));

    public async Task TellAsync(FakePeer peer, params string[] lines)
    {
        await Ship.Intake;
        await (type == "fake" ? Link.Intake : Task.CompletedTask);
        await SendAsync(peer, string.Join('\n', lines));
    }

    public long Dropped(string reason) => Rig.Endpoint("link").Dropped[reason];

    public ValueTask DisposeAsync() => Rig.DisposeAsync();
}
