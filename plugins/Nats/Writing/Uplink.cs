using System.Text;
using System.Text.RegularExpressions;
using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Marine.Plugins.Nats.Writing;

/// <summary>Moves parcels from the outbox to a stream, in order, and lets go of each when the stream has it.</summary>
internal sealed partial class Uplink(NatsOptions options, Outbox outbox, TimeProvider clock, ILog log)
{
    private const int MostInFlight = 64;
    private const int MessageTooLarge = 10054;

    /// <summary>Nothing follows a parcel that has been unconfirmed for this long. An election takes longer, so a new leader is not given later parcels first.</summary>
    private static readonly TimeSpan LongestLead = TimeSpan.FromSeconds(1.5);

    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(5);

    /// <summary>After this long the stream may have forgotten our ids. A server's default is two minutes.</summary>
    private static readonly TimeSpan LongOutage = TimeSpan.FromMinutes(1);

    private TimeSpan _patience = LeastPatience;
    private long? _lastConfirmed;

    /// <summary>How many more parcels must be confirmed before a refusal can have left no gap.</summary>
    private int _inDoubt = outbox.WasRefused ? MostInFlight : 0;

    public async Task RunAsync(Action<string> opened, CancellationToken cancellationToken)
    {
        try
        {
            await Broker.UseAsync(options, log, SendAsync, cancellationToken);
        }
        finally
        {
            outbox.IsLinkDown = true;
        }

        async Task SendAsync(Broker broker)
        {
            var stream = await Streams.OpenAsync(broker, options, isWriter: true);
            if (_inDoubt == 0 && (_lastConfirmed is not { } last || clock.GetElapsedTime(last) > LongOutage))
            {
                await SkipStoredAsync(stream, broker.Over);
            }

            // The first goes alone, so that a stream which is just coming up cannot miss it and take the second.
            outbox.Rewind();
            if (outbox.Next() is { } first)
            {
                await ConfirmAsync(await PublishAsync(broker, first), broker.Over);
            }

            outbox.IsLinkDown = false;
            opened(options.Place);
            await PipeAsync(broker);
        }
    }

    [GeneratedRegex(@"\nNats-Msg-Id: *(\S+)")]
    private static partial Regex IdHeader();

    /// <summary>Finds the parcels whose confirmations were lost, from the id of the stream's last message on their subject.</summary>
    private async Task SkipStoredAsync(INatsJSStream stream, CancellationToken cancellationToken)
    {
        try
        {
            for (outbox.Rewind(); outbox.Next() is { } oldest; outbox.Rewind())
            {
                var stored = await stream.GetAsync(new StreamMsgGetRequest { LastBySubj = oldest.Subject }, cancellationToken).AsTask().WaitAsync(6 * _patience, clock, cancellationToken);
                var headers = Encoding.Latin1.GetString(Convert.FromBase64String(stored.Message.Hdrs ?? ""));
                if (!outbox.Confirm(IdHeader().Match(headers).Groups[1].Value))
                {
                    return;
                }
            }
        }
        catch (Exception e) when (e is NatsJSException or TimeoutException)
        {
            // The subject has no message, or we may not ask. The ids still remove a recent resend.
        }
    }

    private async Task PipeAsync(Broker broker)
    {
        Queue<Flight> flights = [];
        Task? confirming = null;
        while (true)
        {
            var changed = outbox.Changed;
            while (MayFollow(flights) && outbox.Next() is { } parcel)
            {
                flights.Enqueue(await PublishAsync(broker, parcel));
            }

            confirming ??= flights.TryPeek(out var oldest) ? ConfirmAsync(oldest, broker.Over) : null;
            await Task.WhenAny(changed, confirming ?? changed).WaitAsync(broker.Over);
            if (confirming is { IsCompleted: true })
            {
                await confirming;
                flights.Dequeue();
                confirming = null;
            }
        }
    }

    private bool MayFollow(Queue<Flight> flights) =>
        !flights.TryPeek(out var oldest) || (flights.Count < MostInFlight && !oldest.Stored.IsFaulted && clock.GetElapsedTime(oldest.SentAt) < LongestLead);

    private async Task<Flight> PublishAsync(Broker broker, Parcel parcel)
    {
        var sentAt = clock.GetTimestamp();
        try
        {
            var reply = await broker.JetStream.PublishConcurrentAsync(
                parcel.Subject, parcel.Payload, opts: new NatsJSPubOpts { MsgId = parcel.Id }, headers: parcel.Headers(), cancellationToken: broker.Over);
            return new(parcel, sentAt, IsStoredAsync(reply, broker.Over));
        }
        catch (NatsPayloadTooLargeException)
        {
            return new(parcel, sentAt, Task.FromResult(false));
        }
    }

    /// <returns>False if it is too large ever to be.</returns>
    private async Task<bool> IsStoredAsync(NatsJSPublishConcurrentFuture reply, CancellationToken cancellationToken)
    {
        await using (reply)
        {
            return await reply.GetResponseAsync(cancellationToken) switch
            {
                { Error.ErrCode: MessageTooLarge } => false,
                { Error: { } error } => throw new IOException($"the stream {options.Stream} refuses a message: {error.Description}"),
                _ => true,
            };
        }
    }

    // Patience follows the link, so that a dead server is soon left and a slow satellite still gets a batch through.
    private async Task ConfirmAsync(Flight flight, CancellationToken cancellationToken)
    {
        var start = clock.GetTimestamp();
        try
        {
            if (!await flight.Stored.WaitAsync(_patience, clock, cancellationToken))
            {
                outbox.NoteTooLong(flight.Parcel);
            }
        }
        catch (TimeoutException)
        {
            SetPatience(2 * _patience);
            throw new IOException($"{options.Place} has not confirmed a message in time");
        }
        catch (Exception e) when (e is IOException or NatsNoRespondersException)
        {
            (_inDoubt, outbox.WasRefused) = (MostInFlight, true);
            throw;
        }

        SetPatience(4 * clock.GetElapsedTime(start));
        _lastConfirmed = clock.GetTimestamp();
        outbox.Confirm(flight.Parcel.Id);
        if (_inDoubt > 0 && --_inDoubt == 0)
        {
            outbox.WasRefused = false;
        }
    }

    private void SetPatience(TimeSpan wanted) => _patience = TimeSpan.FromTicks(Math.Clamp(wanted.Ticks, LeastPatience.Ticks, Broker.LongestWait.Ticks));

    private sealed record Flight(Parcel Parcel, long SentAt, Task<bool> Stored);
}
