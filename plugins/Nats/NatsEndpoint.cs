using Marine.Plugins.Nats.Reading;
using Marine.Plugins.Nats.Writing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;

namespace Marine.Plugins.Nats;

/// <summary>Publishes to and reads from NATS, in batches that keep each message's source, time and tags. With JetStream and a spool, an outage loses nothing.</summary>
[Endpoint("nats", KeepsMessages = true)]
internal sealed class NatsEndpoint(NatsOptions options, TimeProvider clock, ILog log) : IEndpoint
{
    private readonly Ledger _delivered = new();

    public Task RunAsync(EndpointContext context, CancellationToken cancellationToken) =>
        options.Stream is null ? Broker.UseAsync(options, log, broker => ExchangeAsync(broker, context, cancellationToken), cancellationToken)
        : context.IsRead ? Broker.UseAsync(options, log, broker => ConsumeAsync(broker, context, cancellationToken), cancellationToken)
        : ForwardAsync(context, cancellationToken);

    private async Task ExchangeAsync(Broker broker, EndpointContext context, CancellationToken cancellationToken)
    {
        using var outbox = new Outbox(options, new MemoryBacklog(context.Drop), clock, context.Drop);
        await using var subscription = context.IsRead ? await broker.SubscribeAsync(options.Filter) : null;
        var exchange = new Exchange(broker, subscription, outbox, context, log);
        await context.ServeAsync(new Connection(options.Place) { Input = exchange, Output = outbox }, cancellationToken);
    }

    private async Task ConsumeAsync(Broker broker, EndpointContext context, CancellationToken cancellationToken)
    {
        await Streams.OpenAsync(broker, options, isWriter: false);
        var reader = new StreamReading(broker, options, context, _delivered, clock, log);
        await context.ServeAsync(new Connection(options.Place) { Input = reader, CanWait = true }, cancellationToken);
    }

    // The connection that routes see is the outbox, which stays open while the link comes and goes.
    private async Task ForwardAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        context.KeepsUndelivered = options.Spool is not null;
        IBacklog backlog = options.Spool is { } folder ? new Spool(folder.FullName, options.SpoolSize.Bytes, clock, log, context.Drop) : new MemoryBacklog(context.Drop);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var outbox = new Outbox(options, backlog, clock, context.Drop);
        var link = context.KeepLinkAsync(new Uplink(options, outbox, clock, log).RunAsync, over.Token);
        try
        {
            await context.ServeAsync(new Connection(options.Place) { Output = outbox }, cancellationToken);
        }
        finally
        {
            await over.CancelAsync();
            await link;
        }
    }
}
