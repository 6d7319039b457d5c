namespace Marine.Router.Benchmark;

/// <summary>The routing measurements. The router and kplex take turns, so that a change in the machine's mood meets both.</summary>
internal sealed class Routing(Bench bench, int rounds)
{
    public void RunFloods()
    {
        var one = Flood("flood, 1 listener", "-s 3");
        var socat = Median(Repeat(() =>
        {
            using var copy = Bench.StartSocat();
            return bench.Measure(copy, "-s 3");
        }), result => result.DeliveredPerS);
        Row("the same, against a plain copy", "", $"socat {socat / 1e6:F1} M/s", $"{one / socat:F2}");
        Flood("flood, 16 listeners", "-s 3 -k 16");
    }

    public async Task RunPacedAsync()
    {
        var (ours, theirs) = Compare("-s 5 -r 1000");
        Ratio("1,000 sentences/s: median latency", ours, theirs, result => result.P50Us, "F0", "µs");
        Ratio("1,000 sentences/s: 99th percentile", ours, theirs, result => result.P99Us, "F0", "µs");
        Ratio("1,000 sentences/s: CPU", ours, theirs, result => result.CpuPercent, "F2", "%");
        Ratio("resident memory, with `http`", ours, theirs, result => result.RssMib, "F0", "MiB");
        using (var bare = bench.StartRouter(hasHttp: false))
        {
            Row("the same, without", $"{bench.Measure(bare, "-s 10 -r 1000").RssMib:F0} MiB", "", "");
        }

        // At this rate the JIT compiler has not finished until some thousands of sentences have passed.
        (ours, theirs) = Compare("-s 8 -r 100 -k 4", warming: "-s 5 -r 1000 -k 4");
        Ratio("100 sentences/s to 4 listeners: CPU", ours, theirs, result => result.CpuPercent, "F2", "%");
        (ours, theirs) = Compare("-s 4 -r 100 -k 1000");
        Ratio($"100 sentences/s to 1,000 listeners: CPU; {Lost(ours)} lost, and {Lost(theirs)} by kplex", ours, theirs, result => result.CpuPercent, "F0", "%");

        ManyRoutes();
        await StalledClientAsync();
        await AllocationAsync();
        await IdleAsync();
    }

    public void RunAis() => Flood("AIS flood through `dedupe` and `ais-thin`", "-s 3 -a", "dedupe, ais-thin: 30s");

    private static double Median(IEnumerable<Result> results, Func<Result, double> figure) =>
        results.Select(figure).Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    private static long Lost(IEnumerable<Result> results) => results.Sum(result => result.Missing + result.Damaged);

    private static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    private static void Ratio(string name, List<Result> ours, List<Result> theirs, Func<Result, double> figure, string format, string unit)
    {
        var (our, their) = (Median(ours, figure), Median(theirs, figure));
        Row(name, $"{our.ToString(format, null)} {unit}", $"kplex {their.ToString(format, null)} {unit}", $"{our / their:F2}");
    }

    private List<T> Repeat<T>(Func<T> measure) => [.. Enumerable.Range(0, rounds).Select(_ => measure())];

    private (List<Result> Ours, List<Result> Theirs) Compare(string options, string steps = Bench.UsualSteps, string? warming = null)
    {
        using var router = bench.StartRouter(steps);
        using var kplex = bench.StartKplex();
        return TakeTurns(router, kplex, options, warming ?? options);
    }

    private (List<Result> First, List<Result> Second) TakeTurns(Subject first, Subject second, string options, string warming)
    {
        // One unmeasured turn each, in which the JIT compiler does its work.
        bench.Measure(first, warming);
        bench.Measure(second, warming);
        var pairs = Repeat(() => (First: bench.Measure(first, options), Second: bench.Measure(second, options)));
        return ([.. pairs.Select(pair => pair.First)], [.. pairs.Select(pair => pair.Second)]);
    }

    private void ManyRoutes()
    {
        const string Options = "-s 3 -r 200";
        using var hundred = bench.StartRouter(routes: 100);
        using var ten = bench.StartRouter(routes: 10);
        var (many, few) = TakeTurns(hundred, ten, Options, warming: "-s 5 -r 1000");
        var (dear, cheap) = (Median(many, result => result.CpuNsPerDelivery), Median(few, result => result.CpuNsPerDelivery));
        Row("100 routes, 200 sentences/s: CPU for a delivery", $"{dear / 1000:F1} µs, {Lost(many)} lost", $"10 routes {cheap / 1000:F1} µs", $"{dear / cheap:F2}");
    }

    private double Flood(string name, string options, string steps = Bench.UsualSteps)
    {
        var (ours, theirs) = Compare(options, steps);
        var (our, their) = (Median(ours, result => result.DeliveredPerS), Median(theirs, result => result.DeliveredPerS));
        Row(name, $"{our / 1e6:F1} M/s, {Lost(ours)} lost", $"kplex {their / 1e6:F2} M/s, {Lost(theirs)} lost", $"{our / their:F0} ×");
        return our;
    }

    private async Task StalledClientAsync()
    {
        using var router = bench.StartRouter();
        var flood = Task.Run(() => bench.Measure(router, "-s 20 -z 1"));
        await Task.Delay(TimeSpan.FromSeconds(3));
        await router.ScrapeAsync("process_resident_memory_bytes");
        await Task.Delay(TimeSpan.FromSeconds(2));
        var early = await router.ScrapeAsync("process_resident_memory_bytes") / (1 << 20);
        var result = await flood;
        Row("flood, and a client that never reads", $"{Lost([result])} lost; {early:F0} MiB after 5 s, {result.RssMib:F0} MiB after 20 s", "", "");
    }

    private async Task AllocationAsync()
    {
        const string Allocated = "marine_process_allocated_bytes_total";
        using var router = bench.StartRouter();
        foreach (var (name, options) in new[] { ("flood", "-s 14"), ("1,000 sentences/s", "-s 14 -r 1000") })
        {
            // Scraping allocates, so an interval's figure is taken less that of two scrapes back to back.
            var load = Task.Run(() => bench.Measure(router, options));
            await Task.Delay(TimeSpan.FromSeconds(3));
            for (var i = 0; i < 5; i++)
            {
                await router.ScrapeAsync(Allocated);
            }

            var (first, second) = (await router.ScrapeAsync(Allocated), await router.ScrapeAsync(Allocated));
            await Task.Delay(TimeSpan.FromSeconds(10));
            var bytes = Math.Max(0, await router.ScrapeAsync(Allocated) - second - (second - first));
            var sentences = (await load).DeliveredPerS * 10;
            Row($"allocation, {name}", $"{bytes:N0} B in {sentences:N0} sentences", "", "");
        }
    }

    private async Task IdleAsync()
    {
        using var first = bench.StartSilentPorts("tty1", "tty2");
        using var second = bench.StartSilentPorts("tty3", "tty4");
        using var router = bench.StartRouter(devices: ["tty1", "tty2", "tty3", "tty4"]);
        await Task.Delay(TimeSpan.FromSeconds(3));
        var up = await router.ScrapeAsync("marine_endpoint_up{endpoint=\"tty");
        await Task.Delay(TimeSpan.FromSeconds(5));
        var result = bench.Measure(router, "-s 60 -r -1");
        Row($"idle for a minute, {up} silent serial ports and `http`", $"{result.CpuPercent:F2} % of a core", "", "");
    }
}
