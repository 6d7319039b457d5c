using Marine.Plugins.SignalK.Conversion;
using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.SignalK.Link;

/// <summary>Knows the old measurements with which a server starts a stream or answers a subscription, and which would be converted as new.</summary>
/// <remarks>A receiver's time stamps may be hours from the server's own clock, so only the first value of each path and source is judged.</remarks>
/// <param name="greeted">The time in the server's hello.</param>
internal sealed class CachedValues(DateTime greeted)
{
    private const int MostSeries = 16_384;

    private readonly RecentTable<int, bool> _seen = new(MostSeries);

    /// <returns>Whether the delta had any.</returns>
    public bool RemoveFrom(Delta delta) => delta.Thin((update, item) => !IsCached(delta.Context, update, item));

    private bool IsCached(string? context, Value update, Value item)
    {
        if (Paths.MeasurementAt(item["path"].Text) is not { } reading || !(greeted - Readings.TimeIn(update["timestamp"]) > reading.Lifetime))
        {
            return false;
        }

        var series = HashCode.Combine(context, Delta.SourceOf(update), item["path"].Text);
        var isFirst = !_seen.TryGet(series, out _);
        _seen.Set(series, true);
        return isFirst;
    }
}
