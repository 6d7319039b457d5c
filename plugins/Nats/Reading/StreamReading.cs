using System.Threading.Channels;
using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Marine.Plugins.Nats.Reading;

/// <summary>Reads this router's share of a stream, and acknowledges each message once it has left the outputs.</summary>
internal sealed class StreamReading(Broker broker, NatsOptions options, EndpointContext endpoint, Ledger delivered, TimeProvider clock, ILog log) : IInput
{
    /// <summary>How much is unpacked before it is handed over.</summary>
    private const int FullTurn = 512 * 1024;

    private const int MostMessagesInTurn = 16 * 1024;

    private readonly string _name = options.Consumer ?? string.Concat(endpoint.Name.Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));

    /// <summary>Partitions take turns with the intake, and the one whose turn it is holds the unpacker.</summary>
    private readonly Channel<Unpacker> _turn = Channel.CreateBounded<Unpacker>(1);

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        _turn.Writer.TryWrite(new Unpacker(intake, endpoint.Drop, log));
        var partitions = await Task.WhenAll(Enumerable.Range(0, options.Partitions).Select(OpenAsync));
        var subject = $"_MARINE.{options.Stream}.{_name}";
        await using var calls = await broker.SubscribeAsync($"{subject}.*.*");
        var roll = new RollCall(broker.Connection, subject, options.Takeover, clock);
        await broker.RunAllAsync([roll.CallAsync, stop => roll.ListenAsync(calls, stop), .. partitions.Select(Job)], cancellationToken);

        Func<CancellationToken, Task> Job(Partition partition, int number) => async stop =>
        {
            for (var wasOurs = false; ;)
            {
                var isOurs = roll.IsOurs(number);
                if (isOurs != wasOurs && options.Partitions > 1)
                {
                    log.Info($"{(isOurs ? "reading" : "leaving")} partition {number}");
                }

                wasOurs = isOurs;
                if (!isOurs)
                {
                    partition.Release();
                    await Task.Delay(Partition.LookInterval, clock, stop);
                }
                else if (await partition.NextAsync(stop) is { } first)
                {
                    await TakeTurnAsync(partition, first, intake, stop, cancellationToken);
                }
            }
        };
    }

    private async Task<Partition> OpenAsync(int number)
    {
        var consumer = new ConsumerConfig(options.Partitions == 1 ? _name : $"{_name}-{number}")
        {
            FilterSubject = options.FilterOf(number),
            DeliverPolicy = ConsumerConfigDeliverPolicy.All,
            AckPolicy = ConsumerConfigAckPolicy.Explicit,
            AckWait = options.Takeover,
            MaxAckPending = 4 * Partition.LargestFetch,
        };
        return new Partition(await broker.AnswerAsync(broker.JetStream.CreateOrUpdateConsumerAsync(options.Stream!, consumer, broker.Over)), clock);
    }

    // What has been handed over is seen through even if the link is lost, so that the ledger knows of it when it comes again.
    private async Task TakeTurnAsync(Partition partition, INatsJSMsg<byte[]> first, Intake intake, CancellationToken lost, CancellationToken closing)
    {
        var unpacker = await _turn.Reader.ReadAsync(lost);
        try
        {
            List<INatsJSMsg<byte[]>> fetched = [.. (await partition.FetchAsync(first, lost)).DistinctBy(Ledger.KeyOf)];
            for (var (from, to) = (0, 0); from < fetched.Count; from = to)
            {
                lost.ThrowIfCancellationRequested();
                unpacker.Messages.Clear();
                for (; to < fetched.Count && unpacker.Messages is { Bytes.Length: < FullTurn, Count: < MostMessagesInTurn }; to++)
                {
                    if (fetched[to] is var message && !delivered.Has(message))
                    {
                        unpacker.Add(message.Subject, message.Headers, message.Data);
                    }
                }

                var taken = fetched[from..to];
                await endpoint.DeliverAsync(intake, unpacker.Messages, () => AcknowledgeAsync(taken, lost), closing);
            }
        }
        finally
        {
            _turn.Writer.TryWrite(unpacker);
        }
    }

    private async Task AcknowledgeAsync(List<INatsJSMsg<byte[]>> messages, CancellationToken lost)
    {
        messages.ForEach(delivered.Add);
        foreach (var message in messages)
        {
            await message.AckAsync(cancellationToken: lost);
        }

        await broker.Connection.PingAsync(lost).AsTask().WaitAsync(lost);
    }
}
