using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap.Link;

/// <summary>Decides what each authentic message calls for in answer.</summary>
internal sealed class Responder(SedapOptions options, Outbox outbox, Action<string, Fields> say, TimeProvider clock)
{
    private const int Numbers = 128;

    /// <summary>A wider gap is more likely a sender that has restarted.</summary>
    private const int MostMissing = 8;

    /// <summary>A heartbeat comes once a second, give or take 100 ms. Answering no faster keeps two that both answer from going on for ever.</summary>
    private static readonly TimeSpan BetweenBeats = TimeSpan.FromMilliseconds(900);

    private static readonly TimeSpan RepeatsFor = TimeSpan.FromSeconds(10);

    private readonly RecentTable<string, TimeSpan> _beats = new(256);
    private readonly RecentTable<ulong, TimeSpan> _acknowledged = new(1024);
    private readonly RecentTable<(string Sender, string Type), int> _numbers = new(1024);

    /// <returns>Pass, unless it is a repeat of a message that has been routed.</returns>
    public Verdict Hear(Line line)
    {
        var type = line.Type;
        if (type == "ACKNOWLEDGE")
        {
            outbox.Acknowledge(line);
        }

        if (!options.Answer || line.Sender.Length > Field.UsualLength)
        {
            return Verdict.Pass;
        }

        var isForUs = line.IsFor(options.Name);
        switch (type)
        {
            case "RESEND":
                outbox.Resend(line);
                break;
            case "HEARTBEAT" when isForUs && IsDue(_beats, line.Sender, BetweenBeats):
                say(type, new() { { "recipients", line.Sender == "" ? null : new List<Value> { line.Sender } } });
                break;
            case "TIMESYNC" when line[Line.ContentAt] == "":
                say(type, new() { { "timestamp", Readings.Time(clock.GetUtcNow().UtcDateTime) } });
                break;
        }

        if (options.RequestMissing && Layouts.Find(type) is not null && type is not ("HEARTBEAT" or "ACKNOWLEDGE" or "RESEND" or "TIMESYNC") && line.Number is < Numbers and var number)
        {
            RequestMissing(line, number);
        }

        if (!line.WantsAcknowledgement || !isForUs)
        {
            return Verdict.Pass;
        }

        say("ACKNOWLEDGE", About(line, line.Number!.Value));
        return IsDue(_acknowledged, Fingerprint.Of(line.ToBytes()), RepeatsFor) ? Verdict.Pass : Verdict.Drop(Reasons.Duplicate);
    }

    // A recipient cannot be left out, even for a sender that has no name.
    private static Fields About(Line line, int number) => new() { { "recipient", line.Sender == "" ? "-" : line.Sender }, { "message_type", line.Type }, { "message_number", number } };

    private void RequestMissing(Line line, int number)
    {
        var key = (line.Sender, line.Type);
        var missing = _numbers.TryGet(key, out var last) ? (number - last - 1 + Numbers) % Numbers : 0;
        for (var i = 1; i <= missing && missing <= MostMissing; i++)
        {
            say("RESEND", About(line, (last + i) % Numbers));
        }

        // A number just behind the last is a message that was sent again.
        if (missing < Numbers - (2 * MostMissing))
        {
            _numbers.Set(key, number);
        }
    }

    private bool IsDue<TKey>(RecentTable<TKey, TimeSpan> times, TKey key, TimeSpan gap)
        where TKey : notnull
    {
        var now = clock.GetUptime();
        if (times.TryGet(key, out var last) && now - last < gap)
        {
            return false;
        }

        times.Set(key, now);
        return true;
    }
}
