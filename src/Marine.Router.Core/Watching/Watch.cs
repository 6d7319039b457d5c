using System.Buffers;
using System.Text;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Core.Watching;

/// <summary>Makes sense of one <see cref="Catch"/>, for all who watch it. It has decoders of its own, so a route's never notice.</summary>
/// <param name="json">Writes records, if that plugin is installed.</param>
/// <param name="firstCursor">Where its count of messages starts, which no earlier watch has reached.</param>
/// <param name="clock">Ages what it has seen.</param>
internal sealed class Watch(Protocol? json, long firstCursor, TimeProvider clock)
{
    private const int MostListedCharacters = 4 << 20;

    private readonly Lock _gate = new();
    private readonly Dictionary<Side, Decoders> _decoders = new() { [Side.In] = new(), [Side.Out] = new(), [Side.Dropped] = new() };
    private readonly Record _record = new();
    private readonly ArrayBufferWriter<byte> _written = new();
    private readonly Census _census = new(clock.GetUptime());
    private readonly Queue<(long Cursor, Sighting Sighting)> _listed = [];
    private readonly long _firstCursor = firstCursor;
    private long _cursor = firstCursor;
    private int _listedCharacters;
    private bool _isListing;

    public Catch Catch { get; } = new();

    /// <summary>Takes in what has been caught, and tells what is known.</summary>
    /// <param name="steps">The names of the route's steps.</param>
    /// <param name="after">The cursor of the caller's last look.</param>
    /// <param name="most">How many of the latest messages the caller wants. Until somebody asks for messages, none are kept.</param>
    public Sights Look(IReadOnlyList<string> steps, long after, int? most)
    {
        lock (_gate)
        {
            _isListing |= most is not null;
            var now = clock.GetUptime();
            TakeIn(Catch.Take(), steps, now);

            var since = after >= _firstCursor && after <= _cursor ? after : _firstCursor;
            Sighting[] messages = [.. _listed.Where(listed => listed.Cursor > since).TakeLast(most ?? 0).Select(listed => listed.Sighting)];
            return new Sights(_cursor, most > 0 ? _cursor - since - messages.Length : 0, messages, _census.Types(now), _census.Readings(now));
        }
    }

    private static int SizeOf(Sighting sighting) => (sighting.Raw?.Length ?? 0) + (sighting.Record?.Length ?? 0);

    private void TakeIn(Catch.Haul haul, IReadOnlyList<string> steps, TimeSpan now)
    {
        var walk = haul.Messages.GetEnumerator();
        foreach (var (fate, count, hasMessages) in haul.Runs)
        {
            var outcome = new Outcome(fate.Side, fate.Reason, fate.Step == 0 ? null : $"{fate.Step} {steps.ElementAtOrDefault(fate.Step - 1)}");
            for (var i = 0; hasMessages && i < count && walk.MoveNext(); i++)
            {
                List(See(walk.Current, outcome));
            }

            if (!hasMessages)
            {
                List(new Sighting(outcome, clock.GetUtcNow().UtcDateTime) { Count = count });
            }
        }

        _cursor += haul.Missed;
        _census.EndLook(now, weight: 1 + ((double)haul.Missed / Math.Max(1, haul.Messages.Count)));
    }

    private Sighting See(in Message message, Outcome outcome)
    {
        var sighting = new Sighting(outcome, message.Time)
        {
            Source = message.Source.Endpoint,
            Protocol = message.Protocol.Name,
            Raw = _isListing ? Legible.Of(message.Bytes, message.Protocol.Framing) : null,
        };
        try
        {
            sighting = sighting with { Type = Legible.Text(message.Address.WriteTo(stackalloc byte[Label.MaxLength])) };
            var verdict = _decoders[outcome.Side].Decode(message, _record);
            _census.Add(sighting, message.Received, verdict.IsPass ? _record.Readings : null);
            return !_isListing || message.Protocol.Framing == Framing.None ? sighting
                : verdict.IsPass ? sighting with { Record = Write(_record) }
                : sighting with { Undecoded = verdict.Reason };
        }
        catch (Exception)
        {
            // A plugin's bug costs the watcher one record.
            return sighting with { Undecoded = DropReasons.PluginError };
        }
    }

    private string? Write(Record record)
    {
        _written.ResetWrittenCount();
        return json?.Encode(record, _written).IsPass == true ? Encoding.UTF8.GetString(_written.WrittenSpan).TrimEnd() : null;
    }

    private void List(Sighting sighting)
    {
        _cursor++;
        if (!_isListing)
        {
            return;
        }

        _listed.Enqueue((_cursor, sighting));
        _listedCharacters += SizeOf(sighting);
        while (_listed.Count > Catch.MostMessages || _listedCharacters > MostListedCharacters)
        {
            _listedCharacters -= SizeOf(_listed.Dequeue().Sighting);
        }
    }
}
