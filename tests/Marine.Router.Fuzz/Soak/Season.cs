using System.IO.Compression;
using Marine.Plugins.Files.Recordings;

namespace Marine.Router.Fuzz.Soak;

/// <summary>Runs the soak, and then does the accounts.</summary>
internal sealed class Season(Boat boat, TimeSpan length, int pace)
{
    private const string In = "marine_route_messages_in_total", Out = "marine_route_messages_out_total", Dropped = "marine_endpoint_dropped_total";

    /// <summary>What a pty, or the socat behind it, may hold when it is pulled.</summary>
    private const int LostWithAPty = 50;

    private readonly List<(double Mebibytes, int Threads, int Descriptors)> _samples = [];
    private bool _hasFailed;

    /// <returns>Whether every account is right.</returns>
    public async Task<bool> RunAsync()
    {
        using var stop = new CancellationTokenSource(length);
        var faults = new Faults(boat, pace, stop.Token);
        var lanes = Host.Protocols.Select((protocol, i) => (protocol.Name, Talker: new Talker(protocol, Boat.InPort(i), pace), Listener: new Listener(protocol))).ToList();
        foreach (var (i, lane) in lanes.Index())
        {
            _ = lane.Listener.ListenAsync(await Connections.OpenAsync(Boat.OutPort(i)));
        }

        while ((await boat.ScrapeAsync())("marine_endpoint_connections", "-out\"") < lanes.Count)
        {
            await Task.Delay(100);
        }

        var running = Task.WhenAll(lanes.Select(lane => lane.Talker.RunAsync(stop.Token)).Append(faults.RunAsync()));
        while (await Task.WhenAny(running, Task.Delay(length / 100)) != running)
        {
            _samples.Add(boat.Measure());
        }

        await running;

        // The recorder may be waiting to try its disk again, and fragments for their siblings.
        await Task.Delay(TimeSpan.FromSeconds(10));
        var sum = await boat.ScrapeAsync();
        var status = await boat.StopAsync();

        Console.WriteLine($"{length.TotalMinutes} minutes: {lanes.Sum(lane => lane.Talker.Deaths)} talkers killed, {faults}.");
        foreach (var (name, talker, listener) in lanes)
        {
            // The half of a message that a talker dies in is either counted, or passes for a short one.
            var (taken, refused) = (sum(In, $"\"{name}\""), sum(Dropped, $"\"{name}-in\",reason=\"(?!cut|noise|malformed|bad-checksum)"));
            Check(talker.Sent <= taken + refused && taken <= talker.Sent + talker.Deaths && listener.Heard >= taken, $"{name}: {talker.Sent} sent, {taken} routed, {refused} counted, {listener.Heard} heard");
        }

        CheckOutput("tape", sum(Out, "\"recorded\""), Recorded(), slack: 0);
        CheckOutput("peer", sum(Out, "\"records\""), faults.Peer.Heard, slack: 0);
        CheckOutput("plotter", sum(Out, "\"sentences\""), faults.Plotter.Heard, LostWithAPty * faults["plotter ptys pulled"]);
        Check(faults.SentByGps <= sum(In, "\"serial\"") + (LostWithAPty * faults["gps ptys pulled"]), $"gps: {faults.SentByGps} sent, {sum(In, "\"serial\"")} routed");
        Check(sum(Dropped, "plugin-error") + sum("marine_route_dropped_total", "plugin-error") == 0, "no plugin threw");
        Console.WriteLine($"     MiB resident, by twentieths: {string.Join(' ', _samples.Where((_, i) => i % 5 == 2).Select(sample => $"{sample.Mebibytes:F0}"))}");
        CheckFlat("MiB resident", sample => sample.Mebibytes, slack: 8);
        CheckFlat("threads", sample => sample.Threads, slack: 3);
        CheckFlat("descriptors", sample => sample.Descriptors, slack: 10);
        Check(status == 0, $"exit status {status}, after {File.ReadLines(boat.PathOf("log")).Count()} lines of log");
        Console.Write(_hasFailed ? string.Concat(File.ReadLines(boat.PathOf("log")).TakeLast(80).Select(line => line + "\n")) : "");
        return !_hasFailed;

        void CheckOutput(string name, long routed, long arrived, int slack) =>
            Check(routed <= arrived + sum(Dropped, $"\"{name}\"") + slack && arrived <= routed, $"{name}: {routed} routed, {arrived} arrived, {sum(Dropped, $"\"{name}\"")} counted");
    }

    // The first third is left for the caches and the compiler, which takes on the code of a reload only after 200 of them.
    private void CheckFlat(string what, Func<(double Mebibytes, int Threads, int Descriptors), double> of, int slack)
    {
        var (early, late) = (Median(_samples.Skip(_samples.Count / 3).Take(_samples.Count / 5)), Median(_samples.TakeLast(_samples.Count / 5)));
        Check(late <= early + slack, $"{what}: {early:F0} after a third of the time, {late:F0} at the end");

        double Median(IEnumerable<(double, int, int)> samples) => samples.Select(of).Order().ElementAt(_samples.Count / 10);
    }

    private void Check(bool holds, string account)
    {
        _hasFailed |= !holds;
        Console.WriteLine($"{(holds ? "ok  " : "FAIL")} {account}");
    }

    private long Recorded() => Directory.GetFiles(boat.PathOf("disk/tape"), "*.mrec*").Sum(path =>
    {
        using Stream file = path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(File.OpenRead(path), CompressionMode.Decompress) : File.OpenRead(path);
        var (reader, count) = (new RecordingReader(file, path, _ => { }), 0L);
        while (reader.TryRead(out _))
        {
            count++;
        }

        return count;
    });
}
