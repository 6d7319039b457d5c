using Marine.Plugins.Sedap.Messages;

namespace Marine.Plugins.Sedap.Link;

/// <summary>Gives the router's own messages their number, sender and classification. Those that it relays keep their own.</summary>
/// <param name="options">The endpoint's options.</param>
/// <param name="latest">The endpoint's next number of each type. A connection starts from there, and then counts by itself so as to leave no gaps.</param>
internal sealed class Stamper(SedapOptions options, int[] latest)
{
    private const int Numbers = 128;

    private static readonly string[] Types = [.. Layouts.Names];

    private readonly int[] _next = [.. latest];

    public Line Stamp(Line line)
    {
        var (name, sender) = (line.Type, line.Sender);
        var isOurs = sender == Line.RoutersName || sender == options.Sender || (sender == "" && options.Sender is not null);
        if (!isOurs || line[Line.NumberAt] != "" || line[Line.MacAt] != "" || Array.IndexOf(Types, name) is not (>= 0 and var type))
        {
            return line;
        }

        line = line.With(Line.NumberAt, $"{_next[type]:X2}").With(Line.SenderAt, options.Name);
        latest[type] = _next[type] = (_next[type] + 1) % Numbers;
        if (options.Classification is { } classification && line[Line.ClassificationAt] == "")
        {
            line = line.With(Line.ClassificationAt, classification.ToUpperInvariant());
        }

        var isOfTheLink = name is "ACKNOWLEDGE" or "HEARTBEAT" or "KEYEXCHANGE" or "TIMESYNC" or "RESEND";
        return !isOfTheLink && options.Acknowledge?.Any(pattern => pattern.Matches(name)) == true ? line.With(Line.AcknowledgementAt, "TRUE") : line;
    }
}
