using Marine.Plugins.SignalK.Link;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Deltas;

/// <summary>Finds deltas, and consumes the link's own messages. Our boat's other names become <c>vessels.self</c>, so that nothing later need know them.</summary>
/// <param name="self">The context by which the endpoint knows our boat.</param>
/// <param name="client">Takes the subscriptions, if the peer is our client.</param>
/// <param name="sent">What the peer has had from us, if it is a server.</param>
internal sealed class DeltaFramer(string self, Subscriptions? client, SentValues? sent) : ObjectFramer
{
    private JsonLine? _line;
    private string? _peerSelf;
    private CachedValues? _cached;

    protected override void TakeObject(ReadOnlySpan<byte> frame, FrameSink sink)
    {
        var delta = new Delta(frame);
        var json = delta.Json;
        if (delta.IsWellFormed)
        {
            TakeDelta(delta, frame, sink);
        }
        else if (json["version"].Text is not null && (json["roles"].List is not null || json["self"].Text is not null))
        {
            _peerSelf = json["self"].Text is { } id ? Contexts.Qualified(id) : null;
            _cached = sink.Received is not null && json["startTime"].IsNull && Readings.TimeIn(json["timestamp"]) is { } greeted ? new(greeted) : null;
        }
        else if (json["subscribe"].List is not null || json["unsubscribe"].List is not null)
        {
            if (client?.TryChange(json) == false)
            {
                sink.Drop("too-many-subscriptions");
            }
        }
        else if (sink.HasNextProtocol)
        {
            sink.Skip(frame);
        }
        else if (json.Map is not { Count: 0 })
        {
            // An empty object is how clients keep a link alive.
            sink.Drop(json.Map is null || !json["updates"].IsNull ? DropReasons.Malformed : "not-a-delta");
        }
    }

    private void TakeDelta(Delta delta, ReadOnlySpan<byte> frame, FrameSink sink)
    {
        var context = delta.Context is var named && (named == self || named == _peerSelf) ? null : named;
        var hadEchoes = sent?.RemoveFrom(delta, context) == true;
        var isThinned = _cached?.RemoveFrom(delta) == true || hadEchoes;
        if (isThinned && delta.Updates is [])
        {
            sink.Drop(hadEchoes ? DropReasons.Echo : "stale");
            return;
        }

        sink.Emit(isThinned || context != delta.Context ? delta.WriteAs(context ?? Contexts.Own, _line ??= new()) : frame, time: Readings.TimeIn(delta.Timestamp) ?? LoggedAt);
    }
}
