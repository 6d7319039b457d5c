using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Sedap.Link;

/// <summary>What a connection has lately been sent, so that it can be sent again: on request, or until it is acknowledged.</summary>
internal sealed class Outbox(int resends, Action<Line> resend, Action<string> drop, TimeProvider clock) : IDisposable
{
    private const int MostMessages = 1024;
    private const int MostBytes = 1 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    /// <summary>After this a message is not worth repeating, least of all a command.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private readonly Lock _gate = new();
    private readonly Queue<Entry> _inOrder = new();
    private readonly Dictionary<(string Sender, string Type, int Number), Entry> _latest = [];
    private int _bytes;
    private bool _isClosed;

    public void Add(Line line)
    {
        lock (_gate)
        {
            if (line.Number is not { } number || _isClosed)
            {
                return;
            }

            var entry = new Entry((line.Sender, line.Type, number), line, clock.GetUptime());
            if (_latest.TryGetValue(entry.Key, out var older))
            {
                // Its number has come round again, or its own sender has repeated it.
                Settle(older, isLost: older.Line != line);
            }

            _inOrder.Enqueue(_latest[entry.Key] = entry);
            _bytes += line.Text.Length;
            entry.Timer = line.WantsAcknowledgement ? clock.CreateTimer(_ => OnSilence(entry), null, Patience, Patience) : null;
            while (_inOrder.Count > MostMessages || _bytes > MostBytes)
            {
                Forget(_inOrder.Dequeue());
            }
        }
    }

    /// <summary>Whether a message that arrives is one that went out, as on a broker or a half-duplex line.</summary>
    public bool IsEcho(Line line)
    {
        lock (_gate)
        {
            return Find(line.Sender, line.Type, line.Number)?.Line.With(Line.MacAt, "") == line.With(Line.MacAt, "");
        }
    }

    public void Acknowledge(Line acknowledgement)
    {
        lock (_gate)
        {
            if (NamedBy(acknowledgement) is { } entry)
            {
                Settle(entry, isLost: false);
            }
        }
    }

    public void Resend(Line request)
    {
        lock (_gate)
        {
            if (NamedBy(request) is { } entry && entry.Key.Type != "KEYEXCHANGE")
            {
                resend(entry.Line);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
            while (_inOrder.TryDequeue(out var entry))
            {
                Forget(entry);
            }
        }
    }

    private Entry? NamedBy(Line line) => Find(line[Line.ContentAt], line[Line.ContentAt + 1].ToUpperInvariant(), line.NumberIn(Line.ContentAt + 2));

    private Entry? Find(string sender, string type, int? number) =>
        _latest.GetValueOrDefault((sender, type, number ?? -1)) is { } entry && clock.GetUptime() - entry.Sent <= Lifetime + Patience ? entry : null;

    private void OnSilence(Entry entry)
    {
        lock (_gate)
        {
            if (entry.Timer is not null && entry.Resends++ < resends)
            {
                resend(entry.Line);
            }
            else
            {
                Settle(entry, isLost: true);
            }
        }
    }

    private void Forget(Entry entry)
    {
        Settle(entry, isLost: true);
        _bytes -= entry.Line.Text.Length;
        if (_latest.GetValueOrDefault(entry.Key) == entry)
        {
            _latest.Remove(entry.Key);
        }
    }

    private void Settle(Entry entry, bool isLost)
    {
        if (entry.Timer is not null && isLost)
        {
            drop(Reasons.Unacknowledged);
        }

        entry.Timer?.Dispose();
        entry.Timer = null;
    }

    private sealed class Entry((string Sender, string Type, int Number) key, Line line, TimeSpan sent)
    {
        public (string Sender, string Type, int Number) Key => key;

        public Line Line => line;

        public TimeSpan Sent => sent;

        /// <summary>Runs while an acknowledgement is awaited.</summary>
        public ITimer? Timer { get; set; }

        public int Resends { get; set; }
    }
}
