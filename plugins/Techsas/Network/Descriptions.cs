using System.Net;
using System.Threading.Channels;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Techsas.Network;

/// <summary>Fetches and keeps the descriptions of what a client hears, and holds data back until theirs has come.</summary>
/// <remarks>It is called only in turns of the client's queue, and answers come back through that.</remarks>
internal sealed class Descriptions(ChannelWriter<Action> turns, Action<byte[]> emit, Action<string> drop, TimeProvider clock, ILog log)
{
    private const int MostMessages = 1024;
    private const int MostBytes = 4 << 20;

    private readonly Channel<bool> _calls = Channel.CreateBounded<bool>(8);
    private readonly Dictionary<MessageId, Wanted> _messages = [];
    private int _bytes;

    public void Want(MessageId id, List<IPEndPoint> servers, TimeSpan now, CancellationToken over)
    {
        if (!_messages.TryGetValue(id, out var wanted))
        {
            if (_messages.Count == MostMessages)
            {
                drop("too-many-descriptions");
                return;
            }

            _messages[id] = wanted = new() { Due = now };
        }

        wanted.Heard = now;
        if (wanted.Description is { } description)
        {
            emit(description);
        }
        else if (wanted.Due <= now && servers.Count > 0)
        {
            wanted.Due = TimeSpan.MaxValue;
            _ = AskAsync(id, wanted, servers[wanted.Attempts++ % servers.Count], over);
        }
    }

    /// <summary>Data wait for the first answer about them, but not for a server that has already failed to give one.</summary>
    public void Pass(XElement message)
    {
        var (bytes, id, now) = (Xml.Write(message), MessageId.Of(message)!, clock.GetUptime());
        if (!_messages.TryGetValue(id, out var wanted) && IsAheadOfItsAnnouncement(id))
        {
            _messages[id] = wanted = new() { Due = now, ExpectedBy = now + Roster.Beat };
        }

        wanted?.Heard = now;
        if (wanted is { Attempts: 1, IsAsking: true } or { ExpectedBy: not null } && _bytes + bytes.Length <= MostBytes)
        {
            wanted.Held.Add(bytes);
            _bytes += bytes.Length;
        }
        else
        {
            emit(bytes);
        }
    }

    public void Expire(TimeSpan now)
    {
        foreach (var wanted in _messages.Values.Where(wanted => now >= wanted.ExpectedBy && !wanted.IsAsking))
        {
            Release(wanted);
        }

        foreach (var (id, wanted) in _messages.Where(message => now - message.Value.Heard >= Discovery.Lifetime && !message.Value.IsAsking))
        {
            _messages.Remove(id);
            _bytes -= wanted.Description?.Length ?? 0;
        }
    }

    // Data come by another port than announcements, and may overtake them. One in no dictionary means nothing undescribed, unless another minor version will do.
    private bool IsAheadOfItsAnnouncement(MessageId id) =>
        id.Name.StartsWith("Unregistered", StringComparison.Ordinal) && id != Navigation.Id && _messages.Count < MostMessages / 2
        && !_messages.Any(other => (other.Key.Name, other.Key.Major) == (id.Name, id.Major) && other.Value.Description is { } known && !new Description(Xml.Parse(known)!).IsOurs);

    private async Task AskAsync(MessageId id, Wanted wanted, IPEndPoint server, CancellationToken over)
    {
        byte[]? description = null;
        await _calls.Writer.WriteAsync(true, over);
        try
        {
            description = await Exchange.AskAsync(server, id, clock, drop, over);
        }
        catch (IOException e)
        {
            log.Warn($"cannot get the description of {id} from {server}: {e.Message}");
        }
        finally
        {
            _calls.Reader.TryRead(out _);
        }

        await turns.WriteAsync(() => Settle(wanted, description), over);
    }

    private void Settle(Wanted wanted, byte[]? description)
    {
        wanted.Due = clock.GetUptime() + (Exchange.Patience * Math.Min(wanted.Attempts, 12));
        if (_bytes - wanted.Held.Sum(held => held.Length) + description?.Length > MostBytes)
        {
            drop("too-many-descriptions");
        }
        else if (description is not null)
        {
            (wanted.Description, _bytes) = (description, _bytes + description.Length);
            emit(description);
        }

        Release(wanted);
    }

    private void Release(Wanted wanted)
    {
        _bytes -= wanted.Held.Sum(held => held.Length);
        wanted.Held.ForEach(emit);
        wanted.Held.Clear();
        wanted.ExpectedBy = null;
    }

    private sealed class Wanted
    {
        /// <summary>When it was last announced or sent.</summary>
        public TimeSpan Heard { get; set; }

        /// <summary>Until when its data wait for its announcement, if they came first.</summary>
        public TimeSpan? ExpectedBy { get; set; }

        /// <summary>When it may next be asked for.</summary>
        public TimeSpan Due { get; set; }

        public bool IsAsking => Due == TimeSpan.MaxValue;

        public int Attempts { get; set; }

        public byte[]? Description { get; set; }

        public List<byte[]> Held { get; } = [];
    }
}
