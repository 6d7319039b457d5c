using System.Threading.Channels;
using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Security;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Link;

/// <summary>A connection that goes both ways, where the link's own messages take turns with those of the routes.</summary>
internal sealed class Dialogue : Conversation, IReceiver, IDisposable
{
    private const int MostWaiting = 1024;

    private readonly Channel<(Line Line, bool IsRepeat)> _waiting = Channel.CreateBounded<(Line, bool)>(MostWaiting);
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _over = new();
    private readonly SedapOptions _options;
    private readonly Dispatcher _dispatcher;
    private readonly Keyring _keys;
    private readonly Action<string> _drop;
    private readonly TimeProvider _clock;
    private readonly Outbox _outbox;
    private readonly Responder _responder;
    private readonly KeyWorker? _keyWorker;
    private readonly ITimer? _heartbeat;

    /// <summary>What the routes' messages wait for: the first key, or the end of the first attempt at one.</summary>
    private readonly Task _ready = Task.CompletedTask;

    public Dialogue(SedapProtocol protocol, SedapOptions options, Dispatcher dispatcher, Keyring keys, SessionContext context, ILog log)
    {
        var clock = context.Clock;
        (_options, _dispatcher, _keys, _drop, _clock) = (options, dispatcher, keys, context.Drop, clock);
        _outbox = new Outbox(options.Resends, line => Enqueue(line, isRepeat: true), _drop, clock);
        _responder = new Responder(options, _outbox, Say, clock);
        dispatcher.Sent = _outbox.Add;
        Listener = protocol.HeardBy(this);
        _ = SpeakAsync(_over.Token);
        if (options.KeyExchange is not null)
        {
            _keyWorker = new KeyWorker(new KeyExchange(options, keys, fields => Say("KEYEXCHANGE", fields)), _drop, clock, log);
            _ready = Task.WhenAny(keys.Confirmed, Task.Delay(KeyWorker.Patience, clock, _over.Token));
            _ = _keyWorker.RunAsync(_over.Token);
        }

        _heartbeat = options.Heartbeat is { } period ? clock.CreateTimer(_ => Say("HEARTBEAT", []), null, _keyWorker is null ? TimeSpan.Zero : period, period) : null;
    }

    public override Protocol Listener { get; }

    public override async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        await _ready.WaitAsync(cancellationToken);
        await _turn.WaitAsync(cancellationToken);
        try
        {
            await _dispatcher.WriteAsync(messages, cancellationToken);
        }
        finally
        {
            _turn.Release();
        }
    }

    Verdict IReceiver.Receive(Line wire, out Line plain)
    {
        var verdict = _keys.Receive(wire, out plain);
        if (verdict.IsPass && _keyWorker is not null && plain.Type == "KEYEXCHANGE")
        {
            // Two routers of one name can confirm in the very same words, and hearing our own confirmation does no harm.
            return plain.IsFor(_options.Name) && (plain[Line.ContentAt + 2] == "2" || !_outbox.IsEcho(plain)) ? _keyWorker.Offer(plain) : Verdict.Consumed;
        }

        return !verdict.IsPass || _outbox.IsEcho(plain) ? verdict : _responder.Hear(plain);
    }

    public void Dispose()
    {
        _heartbeat?.Dispose();
        _outbox.Dispose();
        _over.Cancel();
        _over.Dispose();
    }

    private void Say(string type, Fields fields)
    {
        if (Codec.Make(type, _clock.GetUtcNow().UtcDateTime, fields, out var line).IsPass)
        {
            Enqueue(line, isRepeat: false);
        }
    }

    private void Enqueue(Line line, bool isRepeat)
    {
        if (!_waiting.Writer.TryWrite((line, isRepeat)))
        {
            _drop(Reasons.TooManyAnswers);
        }
    }

    private async Task SpeakAsync(CancellationToken over)
    {
        await foreach (var (line, isRepeat) in _waiting.Reader.ReadAllAsync(over))
        {
            await _turn.WaitAsync(over);
            try
            {
                await _dispatcher.WriteAsync(line, isRepeat, over);
            }
            catch (Exception e) when (e is not OperationCanceledException)
            {
                // If the connection is lost, the host learns it from its own reads and writes.
                _drop("undelivered");
            }
            finally
            {
                _turn.Release();
            }

            // The write may have completed on the thread that polls the sockets, where the next must not block.
            await Task.Yield();
        }
    }
}
