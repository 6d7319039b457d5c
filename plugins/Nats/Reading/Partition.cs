using NATS.Client.JetStream;

namespace Marine.Plugins.Nats.Reading;

/// <summary>Fetches one durable consumer's messages in the stream's order.</summary>
/// <remarks>
/// A server gives out new messages while older ones are still unacknowledged, by a router that has died or
/// because they were lost on the way. So at the start, and after any gap, this waits until those are due again.
/// </remarks>
internal sealed class Partition(INatsJSConsumer consumer, TimeProvider clock)
{
    public const int LargestFetch = 256;

    public static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>The shortest that the client allows.</summary>
    private static readonly TimeSpan PullLasts = TimeSpan.FromSeconds(1);

    private ulong? _lastDelivery;
    private int _idlePulls;

    /// <summary>Notes that another router may read meanwhile.</summary>
    public void Release() => _lastDelivery = null;

    /// <summary>Waits a moment for one message.</summary>
    public async Task<INatsJSMsg<byte[]>?> NextAsync(CancellationToken cancellationToken)
    {
        _lastDelivery ??= await SettleAsync(cancellationToken);
        var message = await consumer.NextAsync<byte[]>(opts: new NatsJSNextOpts { Expires = PullLasts }, cancellationToken: cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();

        // A consumer that has been deleted is as silent as an idle one.
        if (message is null && ++_idlePulls % 30 == 0)
        {
            Release();
        }

        return message is not null && Follows(message) ? message : null;
    }

    /// <summary>The first, and those that were waiting behind it.</summary>
    public async Task<List<INatsJSMsg<byte[]>>> FetchAsync(INatsJSMsg<byte[]> first, CancellationToken cancellationToken)
    {
        List<INatsJSMsg<byte[]>> messages = [first];
        if ((int)Math.Min(first.Metadata!.Value.NumPending, LargestFetch - 1) is > 0 and var count)
        {
            await foreach (var message in consumer.FetchAsync<byte[]>(new NatsJSFetchOpts { MaxMsgs = count, Expires = PullLasts }, cancellationToken: cancellationToken))
            {
                if (Follows(message))
                {
                    messages.Add(message);
                }
            }
        }

        return messages;
    }

    private bool Follows(INatsJSMsg<byte[]> message)
    {
        _lastDelivery = message.Metadata?.Sequence.Consumer == _lastDelivery + 1 ? _lastDelivery + 1 : null;
        return _lastDelivery is not null;
    }

    /// <returns>The number of the last delivery to anyone.</returns>
    private async Task<ulong> SettleAsync(CancellationToken cancellationToken)
    {
        var (delivery, since) = (ulong.MaxValue, 0L);
        while (true)
        {
            await consumer.RefreshAsync(cancellationToken).AsTask().WaitAsync(Broker.Patience, clock, cancellationToken);
            var state = consumer.Info;
            (delivery, since) = (state.Delivered.ConsumerSeq, state.Delivered.ConsumerSeq == delivery ? since : clock.GetTimestamp());
            if (state.NumAckPending == 0 || clock.GetElapsedTime(since) > state.Config.AckWait + (5 * LookInterval))
            {
                return delivery;
            }

            await Task.Delay(LookInterval, clock, cancellationToken);
        }
    }
}
