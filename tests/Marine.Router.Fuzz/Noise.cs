using System.Diagnostics;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Fuzz;

/// <summary>The bytes that are hardest on a framer: the start of a frame, over and over.</summary>
internal static class Noise
{
    /// <summary>About what a serial adapter hands over at once. A framer that looks through all that it holds at each read shows it here.</summary>
    private const int ReadLength = 64;

    /// <summary>Pairs of these state the longest frames that most protocols allow.</summary>
    private static readonly byte[] Lengths = [0x00, 0x01, 0x03, 0xFF];

    /// <summary>The first few bytes of each kind of frame, and half a frame.</summary>
    public static List<byte[]> StartsOf(Protocol protocol) =>
    [
        .. Samples.UnitsOf(protocol).Select(unit => Transmission.Of(protocol, unit))
            .SelectMany(stream => new[] { 1, 2, 3, 5, 9, stream.Length / 2 }.Where(length => length > 0 && length < stream.Length).Select(length => stream[..length]))
            .DistinctBy(Convert.ToHexString).GroupBy(start => Math.Min(start.Length, 10)).SelectMany(alike => alike.Take(4)),
    ];

    public static byte[] RunOf(byte[] start, int length) => [.. Enumerable.Range(0, length).Select(i => start[i % start.Length])];

    /// <summary>For each protocol, its framer's bytes a second on the worst of the runs of a start, of any one byte, and of a start and then one letter.</summary>
    public static IEnumerable<(double Rate, string Protocol)> WorstRates() =>
        Host.Protocols.Select(usual => (Form.AllOf(usual).Min(form => Runs(form.Protocol).Min(run => RateOf(form.Protocol, run))), usual.Name));

    private static IEnumerable<byte[]> Runs(Protocol protocol) =>
        StartsOf(protocol).SelectMany(start => new[] { RunOf(start, 1 << 19), [.. start, .. RunOf("a"u8.ToArray(), 1 << 19)] })
            .Concat(from start in StartsOf(protocol).Where(start => start.Length == 1) from high in Lengths from low in Lengths select RunOf([start[0], high, low], 1 << 17))
            .Concat(Enumerable.Range(0, 256).Select(value => RunOf([(byte)value], 1 << 16)));

    // A slow one is tried again, since it may only have met the JIT compiler.
    private static double RateOf(Protocol protocol, byte[] run) => Enumerable.Range(0, 3).Aggregate(0.0, (best, _) =>
    {
        if (best > 2e7)
        {
            return best;
        }

        var clock = Stopwatch.StartNew();
        Reception.Of(protocol, run, () => ReadLength);
        return Math.Max(best, run.Length / clock.Elapsed.TotalSeconds);
    });
}
