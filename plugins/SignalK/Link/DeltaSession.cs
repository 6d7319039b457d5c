using System.Runtime.CompilerServices;
using System.Text;
using Marine.Plugins.SignalK.Conversion;
using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Link;

/// <summary>Calls our boat by the name that the peer knows. To a client of ours it sends the hello, and then only what that one wants.</summary>
internal sealed class DeltaSession : Conversation
{
    private readonly MessageBatch _chosen = new();
    private readonly JsonLine _line = new();
    private readonly Pacer _pacer = new();
    private readonly IOutput _output;
    private readonly string? _self;
    private readonly Subscriptions? _client;
    private readonly Task _greeting;

    public DeltaSession(Protocol listener, string? self, Subscriptions? client, SessionContext context)
    {
        (Listener, _self, _client, _output) = (listener, self, client, context.Output);
        _greeting = client is null ? Task.CompletedTask : GreetAsync(context);
    }

    public override Protocol Listener { get; }

    /// <summary>Remembers what is written, if the peer may hand it back.</summary>
    public SentValues? Sent { get; init; }

    private static ReadOnlySpan<byte> Opening => "{\"context\":\""u8;

    public override ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        Sent?.Add(messages);
        return _self is null ? _output.WriteAsync(messages, cancellationToken) : WriteChosenAsync(messages, cancellationToken);
    }

    private async Task GreetAsync(SessionContext context)
    {
        var hello = new MessageBatch();
        hello.Add(new Message { Bytes = Discovery.Hello(_self!, context.Clock.GetUtcNow().UtcDateTime), Protocol = Listener, Source = new(context.Endpoint, "") });
        await _output.WriteAsync(hello, CancellationToken.None);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    private async ValueTask WriteChosenAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        await _greeting.WaitAsync(cancellationToken);
        _chosen.Clear();
        foreach (var message in messages)
        {
            if ((message.Protocol.Name == SignalKProtocol.ProtocolName ? Dress(message.Bytes, message.Received) : message.Bytes) is { IsEmpty: false } frame)
            {
                _chosen.Add(message with { Bytes = frame });
            }
        }

        if (_chosen.Count > 0)
        {
            await _output.WriteAsync(_chosen, cancellationToken);
        }
    }

    /// <returns>The frame as this peer is to have it, or nothing.</returns>
    private ReadOnlySpan<byte> Dress(ReadOnlySpan<byte> frame, TimeSpan now)
    {
        // Nearly every delta starts with its context, and nearly every client wants all of a context or none, so there is seldom more to read.
        if (frame.StartsWith(Opening) && frame[Opening.Length..] is var rest && rest.IndexOfAny("\"\\"u8) is >= 0 and var end && rest[end] == '"')
        {
            var context = rest.StartsWith("vessels.self\""u8) ? null : Encoding.UTF8.GetString(rest[..end]);
            if ((_client is null ? true : _client.Wants(context)) is { } isWanted)
            {
                return !isWanted ? default : context is null ? Renamed(rest[(end + 1)..]) : frame;
            }
        }

        var delta = new Delta(frame);
        var about = delta.Context;
        if (delta.IsWellFormed && _client is not null)
        {
            delta.Thin((update, item) => IsWanted(_client, about, update, item, now), meta => meta["path"].Text is { } path && _client.PeriodOf(about, path) is not null);
        }

        return delta is { IsWellFormed: true, Updates: not [] } ? delta.WriteAs(about ?? _self!, _line) : default;
    }

    // Only measurements are spaced out: a state or an alarm that was held back might never be repeated.
    private bool IsWanted(Subscriptions client, string? context, Value update, Value item, TimeSpan now) =>
        item["path"].Text is { } path
        && (client.PeriodOf(context, path) ?? (path == "" ? client.PeriodOf(context, Delta.NameOf((path, item["value"]))) : null)) is { } period
        && (period == TimeSpan.Zero || item["value"].IsNull || Paths.MeasurementAt(path) is null || _pacer.IsDue(context, Delta.SourceOf(update), path, period, now));

    private ReadOnlySpan<byte> Renamed(ReadOnlySpan<byte> afterContext)
    {
        _line.Clear();
        _line.Add(Opening[..^1]);
        _line.AddItem(_self);
        _line.Close(afterContext);
        return _line.Written;
    }
}
