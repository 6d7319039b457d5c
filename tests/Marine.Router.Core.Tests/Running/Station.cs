namespace Marine.Router.Core.Tests.Running;

/// <summary>One route from the endpoints `a` and `b` to `out`.</summary>
internal sealed class Station(string steps = "", string input = "", string output = "") : IAsyncDisposable
{
    private int _read;

    public Rig Rig { get; } = new($$"""
        endpoints:
          a: { type: fake, {{input}} }
          b: { type: fake }
          end: { type: fake }
          out: { type: fake, {{output}} }
        routes:
          r: { from: [a, b], steps: [{{steps}}], to: out }
          mark: { from: end, steps: [{{(output.Contains("json", StringComparison.Ordinal) ? steps : "")}}], to: out }
        """);

    public FakePeer A => Rig["a"];

    public FakePeer B => Rig["b"];

    /// <summary>An assertion whose expected lines may be a spread, which cannot be held across an await.</summary>
    public static async Task ExpectAsync(string[] lines, Task<string[]> output) => Assert.Equal(lines, await output);

    public long Dropped(string reason) => Rig.Route("r").Dropped[reason];

    public void Advance(double seconds) => Rig.Advance(TimeSpan.FromSeconds(seconds));

    /// <summary>All that has come out since the last call. A mark that is sent after it shows that there is no more.</summary>
    public async Task<string[]> OutputAsync()
    {
        var mark = Wire.Sentence($"PMARK,{_read}");
        await Rig["end"].SendAsync(mark);
        await Wait.Until(() => Rig["out"].Received.Contains(mark));
        var all = Rig["out"].Received;
        var fresh = all[_read..^1];
        _read = all.Length;
        return fresh;
    }

    public async Task<string[]> ThroughAsync(params string[] lines)
    {
        await A.SendAsync(lines);
        return await OutputAsync();
    }

    public ValueTask DisposeAsync() => Rig.DisposeAsync();
}
