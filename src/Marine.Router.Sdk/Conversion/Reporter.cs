using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Conversion;

/// <summary>Turns readings into one protocol's messages, by its <see cref="Protocol.CreateReports"/>.</summary>
/// <param name="protocol">The protocol to write.</param>
public sealed class Reporter(Protocol protocol)
{
    private readonly Dictionary<Reading, List<(int Place, Report Report)>> _byTrigger = Index(protocol.CreateReports());
    private readonly SortedList<int, Report> _due = [];
    private readonly Maker _maker = new(protocol);

    /// <summary>Emits what the latest readings call for.</summary>
    /// <param name="known">The readings, already updated.</param>
    /// <param name="cause">The message that they came from, whose source and time the new ones keep.</param>
    /// <param name="emitter">Takes the messages.</param>
    /// <param name="wanted">Chooses among the reports.</param>
    /// <param name="talker">The talker, in place of the protocol's usual one.</param>
    /// <returns>Consumed if there was any message, or else why there was none.</returns>
    public Verdict Emit(RecentReadings known, in Message cause, Emitter emitter, Predicate<Report>? wanted = null, string? talker = null)
    {
        var result = Verdict.Drop(DropReasons.NoConversion);
        FindDue(known);
        for (var i = 0; i < _due.Count; i++)
        {
            var report = _due.GetValueAtIndex(i);
            if (wanted?.Invoke(report) != false && report.Fill(known) is { } fields)
            {
                var made = _maker.Begin(report.Type, talker);
                foreach (var (name, value) in fields.Span)
                {
                    made.Add(name, value);
                }

                var verdict = _maker.Emit(cause, emitter);
                result = result == Verdict.Consumed ? result : verdict;
            }
        }

        return result;
    }

    private static Dictionary<Reading, List<(int Place, Report Report)>> Index(IReadOnlyList<Report> reports)
    {
        Dictionary<Reading, List<(int, Report)>> index = [];
        for (var place = 0; place < reports.Count; place++)
        {
            foreach (var trigger in reports[place].Triggers)
            {
                (index.GetValueOrDefault(trigger) ?? (index[trigger] = [])).Add((place, reports[place]));
            }
        }

        return index;
    }

    private void FindDue(RecentReadings known)
    {
        _due.Clear();
        foreach (var reading in known.Arrivals)
        {
            if (known.IsFresh(reading) && _byTrigger.TryGetValue(reading, out var reports))
            {
                foreach (var (place, report) in reports)
                {
                    _due[place] = report;
                }
            }
        }
    }
}
