using Marine.Router.Core.Running.Queues;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Sees one batch through to the outputs, for <see cref="EndpointContext.DeliverAsync"/>.</summary>
internal sealed class Delivery(EndpointHost endpoint)
{
    private readonly Audit _audit = new(endpoint.Feed);

    public async Task RunAsync(Intake intake, MessageBatch messages, Func<Task> acknowledge, CancellationToken cancellationToken)
    {
        var before = await LossesWhenClearAsync(cancellationToken);
        while (true)
        {
            await intake.WriteAsync(messages);
            endpoint.Feed.NoteUnacknowledged(1);
            try
            {
                // An intake discards what it is given once the endpoint is no longer read.
                var wasTaken = !endpoint.IsReadingStopped;
                var after = await LossesWhenClearAsync(cancellationToken);
                if (wasTaken && after == before)
                {
                    await acknowledge();
                    return;
                }

                before = after;
            }
            finally
            {
                endpoint.Feed.NoteUnacknowledged(-1);
            }
        }
    }

    private async Task<long> LossesWhenClearAsync(CancellationToken cancellationToken)
    {
        await endpoint.BackPressure.WaitAsync(_audit, _audit, isBatch: true, cancellationToken);
        return _audit.Losses;
    }
}
