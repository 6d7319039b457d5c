using System.Diagnostics;
using System.Text;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Marine.Router.Benchmark;

/// <summary>A GPS's log into JetStream and out again, start-up included, beside the bare client with one message for each sentence.</summary>
internal sealed class Forwarding(Bench bench, string router, int rounds)
{
    private const string Stream = "bench";
    private const string Subject = "fleet.aurora";
    private const string Metered = "batch: 200, compress: true";

    /// <summary>How many confirmations the bare client may have outstanding.</summary>
    private const int Window = 256;

    public async Task RunAsync(Func<string, int, string> writeLog)
    {
        var (large, small) = (writeLog("nats-large.log", 100_000_000), writeLog("nats-small.log", 2_000_000));
        var (many, few) = (File.ReadLines(large).Count(), File.ReadLines(small).Select(Encoding.ASCII.GetBytes).ToList());
        using var server = new Subject(own => ["nats-server", "-a", "127.0.0.1", "-p", $"{own.In}", "-js", "-sd", bench.PathOf("jetstream")]);
        await using var connection = new NatsConnection(new() { Url = $"127.0.0.1:{server.In}", RetryOnInitialConnect = true });
        var streams = new NatsJSContext(connection);
        await streams.CreateStreamAsync(new StreamConfig(Stream, [Subject]));

        await PublishBareAsync(server.In, few);
        var bare = await RateAsync(few.Count, () => PublishBareAsync(server.In, few));
        foreach (var (name, options) in new[] { ("", ""), (", by a spool", "spool: spool"), (", in compressed batches of 200", Metered) })
        {
            var rate = await RateAsync(many, async () =>
            {
                await streams.PurgeStreamAsync(Stream, new());
                await PublishAsync(server.In, large, options);
            });
            Console.WriteLine($"| sentences a second into JetStream{name} | {rate:N0} | bare client {bare:N0} | {rate / bare:F1} × |");
        }

        Console.WriteLine($"| those batches out of JetStream | {await RateAsync(many, () => ConsumeAsync(server.In, new FileInfo(large).Length)):N0} |  |  |");

        var bareBytes = await BytesAsync(port => PublishBareAsync(port, few));
        foreach (var options in new[] { "batch: 1", "batch: 20", "batch: 20, compress: true", "batch: 200", Metered })
        {
            var bytes = await BytesAsync(port => PublishAsync(port, small, options));
            Console.WriteLine($"| bytes on the link for a sentence of {new FileInfo(small).Length / few.Count}, `{options}` | {bytes:F1} | bare client {bareBytes:F1} | {bytes / bareBytes:F2} |");
        }

        async Task<double> BytesAsync(Func<int, Task> publish)
        {
            using var meter = new Meter(server.In);
            await publish(meter.Port);
            return await meter.Bytes / (double)few.Count;
        }
    }

    private static async Task PublishBareAsync(int port, List<byte[]> sentences)
    {
        await using var connection = new NatsConnection(new() { Url = $"127.0.0.1:{port}" });
        var (streams, replies) = (new NatsJSContext(connection), new Queue<NatsJSPublishConcurrentFuture>());
        foreach (var sentence in sentences)
        {
            replies.Enqueue(await streams.PublishConcurrentAsync(Subject, sentence));
            await ConfirmAsync(leaving: Window);
        }

        await ConfirmAsync(leaving: 0);

        async Task ConfirmAsync(int leaving)
        {
            while (replies.Count > leaving)
            {
                await using var reply = replies.Dequeue();
                (await reply.GetResponseAsync()).EnsureSuccess();
            }
        }
    }

    private async Task<double> RateAsync(int sentences, Func<Task> run)
    {
        List<double> rates = [];
        while (rates.Count < rounds)
        {
            var clock = Stopwatch.StartNew();
            await run();
            rates.Add(sentences / clock.Elapsed.TotalSeconds);
        }

        return rates.Order().ElementAt(rounds / 2);
    }

    private async Task PublishAsync(int port, string log, string options)
    {
        using var process = Start($"type: file, path: {log}", $"{Endpoint(port)}, {options}");
        var errors = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        if (process.ExitCode != 0 || errors.Contains("retrying", StringComparison.Ordinal) || errors.Contains("drop", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"The router did not deliver everything:\n{errors}");
        }
    }

    private async Task ConsumeAsync(int port, long length)
    {
        using var process = Start($"{Endpoint(port)}, consumer: c{Guid.NewGuid():N}", "type: stdio");
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        try
        {
            for (var buffer = new byte[1 << 16]; length > 0;)
            {
                length -= await process.StandardOutput.BaseStream.ReadAtLeastAsync(buffer, 1, cancellationToken: deadline.Token);
            }
        }
        finally
        {
            process.Kill();
        }
    }

    private static string Endpoint(int port) => $"type: nats, url: '127.0.0.1:{port}', subject: {Subject}, vessel: aurora, stream: {Stream}";

    private Process Start(string input, string output)
    {
        File.WriteAllText(bench.PathOf("nats.yaml"), $"endpoints: {{ in: {{ {input} }}, out: {{ {output} }} }}\nroutes: {{ r: {{ from: in, to: out }} }}");
        return Process.Start(new ProcessStartInfo(router, ["run", bench.PathOf("nats.yaml")]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
    }
}
