using System.CommandLine;
using Marine.Router.Benchmark;

var router = new Option<FileInfo>("--router") { Description = "The published marine-router.", Required = true }.AcceptExistingOnly();
var kplex = new Option<FileInfo>("--kplex") { Description = "A kplex 1.4 binary, for the parts flood, paced and ais." }.AcceptExistingOnly();
var rounds = new Option<int>("--rounds") { Description = "How often each is measured; the median is reported.", DefaultValueFactory = _ => 5 };
var only = new Option<string>("--only") { Description = "One part of the benchmark. routing is flood and paced." }.AcceptOnlyFromAmong("routing", "flood", "paced", "decoding", "ais", "rtcm", "nmea2000", "signalk", "noise", "start", "nats");
var command = new RootCommand("Measures routing over loopback TCP and decoding, and prints a Markdown table. Needs Linux, cc, socat, gpsdecode, str2str, nats-server and Node.") { router, kplex, rounds, only };
command.SetAction(async arguments =>
{
    using var bench = new Bench(arguments.GetRequiredValue(router).FullName, arguments.GetValue(kplex)?.FullName ?? "kplex");
    var turns = Math.Max(1, arguments.GetValue(rounds));
    var (routing, decoding) = (new Routing(bench, turns), new Decoding(bench, turns));
    Console.WriteLine("| Case | Marine Router | Peer | Ratio |\n| --- | --- | --- | --- |");
    if (Wants("flood") || Wants("routing"))
    {
        routing.RunFloods();
    }

    if (Wants("paced") || Wants("routing"))
    {
        await routing.RunPacedAsync();
    }

    if (Wants("decoding"))
    {
        decoding.Run();
    }

    if (Wants("ais"))
    {
        routing.RunAis();
        decoding.RunAis();
    }

    if (Wants("rtcm"))
    {
        new Framing(arguments.GetRequiredValue(router).FullName, turns).Run();
    }

    if (Wants("nmea2000"))
    {
        decoding.RunPgns();
    }

    if (Wants("signalk"))
    {
        decoding.RunDeltas();
    }

    if (Wants("noise"))
    {
        var rates = Marine.Router.Fuzz.Noise.WorstRates().Order().Select(worst => $"`{worst.Protocol}` {worst.Rate / 1e6:F1}");
        Console.WriteLine($"| each framer on the noise that is worst for it, in MB/s | {string.Join(", ", rates)} |  |  |");
    }

    if (Wants("start"))
    {
        new Starting(bench, arguments.GetRequiredValue(router).FullName, turns).Run();
    }

    if (Wants("nats"))
    {
        await new Forwarding(bench, arguments.GetRequiredValue(router).FullName, Math.Min(turns, 3)).RunAsync(decoding.WriteLog);
    }

    bool Wants(string part) => (arguments.GetValue(only) ?? part) == part;
});
return await command.Parse(args).InvokeAsync();
