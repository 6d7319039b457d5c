using Marine.Plugins.Nats.Parcels;
using Marine.Plugins.Nats.Writing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using NATS.Client.Core;

namespace Marine.Plugins.Nats;

/// <summary>Publishing and subscribing without a stream, where the server keeps nothing.</summary>
internal sealed class Exchange(Broker broker, INatsSub<byte[]>? subscription, Outbox outbox, EndpointContext endpoint, ILog log) : IInput
{
    /// <summary>How many parcels may be published before the server is asked whether it has them.</summary>
    private const int ParcelsPerPing = 1024;

    public Task ReadAsync(Intake intake, CancellationToken cancellationToken) =>
        broker.RunAllAsync(subscription is null ? [PublishAsync] : [PublishAsync, stop => ListenAsync(subscription, intake, stop)], cancellationToken);

    private async Task ListenAsync(INatsSub<byte[]> from, Intake intake, CancellationToken cancellationToken)
    {
        var unpacker = new Unpacker(intake, endpoint.Drop, log);
        await foreach (var received in from.Msgs.ReadAllAsync(cancellationToken))
        {
            unpacker.Add(received.Subject, received.Headers, received.Data);
            await intake.WriteAsync(unpacker.Messages);
            unpacker.Messages.Clear();
        }
    }

    private async Task PublishAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            var changed = outbox.Changed;
            string? last = null;
            for (var count = 0; count < ParcelsPerPing && outbox.Next() is { } parcel; count++)
            {
                last = parcel.Id;
                try
                {
                    await broker.Connection.PublishAsync(parcel.Subject, parcel.Payload, parcel.Headers(), cancellationToken: cancellationToken);
                }
                catch (NatsPayloadTooLargeException)
                {
                    endpoint.Drop(DropReasons.TooLong, parcel.Count);
                }
            }

            if (last is null)
            {
                await changed.WaitAsync(cancellationToken);
                continue;
            }

            await broker.Connection.PingAsync(cancellationToken).AsTask().WaitAsync(cancellationToken);
            outbox.Confirm(last);
        }
    }
}
