using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Techsas.Publishing;

/// <summary>The frame that one kind of record becomes. Records do not state their types, so it grows to fit the values that it has seen.</summary>
internal sealed class Shape(Device device, string name, string sourceType, FrameOptions options)
{
    private const int MostColumns = 256;

    private readonly OrderedDictionary<string, Column> _columns = [];
    private Description? _description;

    public Sample Fill(Record record, DateTime time, Action<string> drop)
    {
        var frame = new XElement(name, new XAttribute("acquisitiontime", Readings.Time(time).Text!));
        foreach (var cell in Cell.In(record))
        {
            var listed = options.Fields?.GetValueOrDefault(cell.Key);
            var isEmpty = cell.Values.TrueForAll(value => value.IsNull);
            if (listed is null ? options.OnlyListed || isEmpty : isEmpty && listed.Type is null)
            {
                continue;
            }

            if (!_columns.TryGetValue(cell.Key, out var column) && _columns.Count == MostColumns)
            {
                drop("too-many-fields");
                continue;
            }

            var grown = (column ?? new Column(listed?.Name ?? Names.Unique(cell.Name == "time" ? "source_time" : cell.Name, IsTaken), cell.Key, cell.Units, listed ?? new())).Fit(cell.Values);
            if (grown != column)
            {
                (_columns[cell.Key], _description) = (grown, null);
            }

            frame.Add(DocumentEncoder.Datum(grown.Name, cell.Values, grown.Type == DataType.Char));
        }

        _description ??= Describe();
        return new(device, _description, new(Xml.Message, _description.Id.ToAttributes(), new XAttribute("deviceid", device.Id), frame));
    }

    private bool IsTaken(string candidate) =>
        _columns.Values.Any(column => column.Name == candidate) || options.Fields?.Values.Any(field => field.Name == candidate) == true;

    private Description Describe()
    {
        var frame = Xml.Element("frame", ("name", name), ("major", 1), ("minor", 0), ("sourcetype", sourceType), ("description", name), ("period", options.Period.TotalSeconds), ("mandatory", true))
            .With(_columns.Values.Select(column => column.Describe()));

        // Clients keep a description by its version, and a request names no device. A counter would give one version two meanings after a restart.
        var minor = BinaryPrimitives.ReadInt32BigEndian(SHA256.HashData(Xml.Write(frame))) & int.MaxValue;
        frame.SetAttributeValue("minor", minor);
        return new(new(Xml.Namespace + Xml.Description, new MessageId("Unregistered" + name, 1, minor).ToAttributes(), new XAttribute("description", Navigation.Maker), frame));
    }
}
