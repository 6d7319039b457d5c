using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.SignalK.Link;

/// <summary>Spaces out the values of each path and source, for a client that has asked for a period.</summary>
internal sealed class Pacer
{
    private const int MostSeries = 16_384;

    /// <summary>Without some slack, jitter would halve the rate of a source that has the very period asked for.</summary>
    private const double Slack = 0.9;

    private readonly RecentTable<int, TimeSpan> _sent = new(MostSeries);

    /// <summary>Whether a value is to be sent, in which case its period starts.</summary>
    public bool IsDue(string? context, string? source, string path, TimeSpan period, TimeSpan now)
    {
        var series = HashCode.Combine(context, source, path);
        if (_sent.TryGet(series, out var last) && now - last < period * Slack)
        {
            return false;
        }

        _sent.Set(series, now);
        return true;
    }
}
