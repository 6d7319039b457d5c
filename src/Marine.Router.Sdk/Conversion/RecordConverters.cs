using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Sdk.Conversion;

/// <summary>Finds the converters that lead to one protocol. Each one's plugin is loaded only once a record calls for it.</summary>
internal sealed class RecordConverters(Protocol to, ICarrier[] carriers, IPlugins plugins)
{
    // A JSON record may name any protocol.
    private readonly RecentTable<string, IRecordConverter[]> _bySource = new(64);
    private (string? Source, IRecordConverter[] Converters) _last = (null, []);

    /// <summary>First those that lead by way of a protocol with no stream of its own, as an AIS report leaves NMEA 2000, and then those that lead straight there.</summary>
    public IRecordConverter[] From(string source)
    {
        if (source != _last.Source)
        {
            if (!_bySource.TryGet(source, out var converters))
            {
                var targets = carriers.Where(carrier => carrier.Inner.RidesIn is not null).Select(carrier => carrier.Inner.Name).Append(to.Name).Distinct();
                _bySource.Set(source, converters = [.. targets.SelectMany(target => Between(source, target))]);
            }

            _last = (source, converters);
        }

        return _last.Converters;
    }

    private IEnumerable<IRecordConverter> Between(string source, string target) =>
        plugins.Create<IRecordConverter>($"{target}/{source}").Where(pair => pair.Target == target && (pair.From == source || pair.From == IRecordConverter.Any));
}
