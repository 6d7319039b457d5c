using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap.Rest;

/// <summary>The one connection of a REST server: what clients post goes in, and what is routed to it waits for each client's next GET.</summary>
internal sealed class Mailbox(Action<string> drop, TimeProvider clock) : IInput, IOutput, IDisposable
{
    private const int MostBytes = 1 << 20;
    private const int MostClients = 256;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private readonly TaskCompletionSource<Intake> _intake = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SemaphoreSlim _posting = new(1);
    private readonly Lock _gate = new();
    private readonly Queue<(long Serial, string Text, TimeSpan At)> _waiting = new();
    private readonly RecentTable<string, long> _fetched = new(MostClients);
    private long _serial;
    private long _fetchedByAny;
    private int _bytes;

    public Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        _intake.SetResult(intake);
        return Task.Delay(Timeout.Infinite, cancellationToken);
    }

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            foreach (var message in messages)
            {
                var text = Bodies.TextOf(message.Bytes);
                _waiting.Enqueue((++_serial, text, clock.GetUptime()));
                _bytes += text.Length + Bodies.Overhead;
            }

            Expire();
        }

        return default;
    }

    public async Task PostAsync(byte[] lines, string client, CancellationToken cancellationToken)
    {
        var intake = await _intake.Task.WaitAsync(cancellationToken);
        await _posting.WaitAsync(cancellationToken);
        try
        {
            await intake.WriteDatagramAsync(lines, client);
        }
        finally
        {
            _posting.Release();
        }
    }

    /// <summary>What the client has not yet had, as far as one body holds it.</summary>
    public List<string> Fetch(string client)
    {
        lock (_gate)
        {
            Expire();
            _fetched.TryGet(client, out var last);
            var (texts, room) = (new List<string>(), Bodies.MostText);
            foreach (var (serial, text, _) in _waiting)
            {
                if (serial > last && (texts.Count == 0 || room >= text.Length))
                {
                    texts.Add(text);
                    (last, room) = (serial, room - text.Length - Bodies.Overhead);
                }
                else if (serial > last)
                {
                    break;
                }
            }

            _fetched.Set(client, last);
            _fetchedByAny = Math.Max(_fetchedByAny, last);
            return texts;
        }
    }

    public void Dispose() => _posting.Dispose();

    private void Expire()
    {
        while (_waiting.TryPeek(out var oldest) && (_bytes > MostBytes || clock.GetUptime() - oldest.At > Lifetime))
        {
            _bytes -= _waiting.Dequeue().Text.Length + Bodies.Overhead;
            if (oldest.Serial > _fetchedByAny)
            {
                drop(Reasons.NotFetched);
            }
        }
    }
}
