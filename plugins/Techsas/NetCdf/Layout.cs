using System.Text.Unicode;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;

namespace Marine.Plugins.Techsas.NetCdf;

/// <summary>The variables and attributes that the specification asks for, for one frame of one device.</summary>
internal sealed class Layout
{
    private const string NotYet = "0000-00-00T00:00:00Z";

    private static readonly string Program = $"Marine Router {typeof(Layout).Assembly.GetName().Version?.ToString(3)}";

    private static readonly string[] OfTheDevice =
        ["deviceid", "devicename", "position", "firstusedate", "installdate", "latestcalibrationdate", "calibrationparameters", "workingparameters", "sourcetype"];

    private static readonly string[] OfADatum =
        ["element_name", "comment", "long_name", "units", "shortunits", "positive", "primary", "quality", "C_format", "acquisitiontimedata", "measuretimedata", "axis", "coordinates"];

    private static readonly Variable Time = new("time", DataType.Double, [],
        [Property.Of("long_name", "acquisition time"), Property.Of("units", Times.DayUnits), Property.Of("calendar", "gregorian"), Property.Of("axis", "T")]);

    private readonly Device _device;
    private readonly Frame _frame;
    private readonly NetCdfEndpoint.Options _options;
    private readonly List<Variable> _variables = [Time];

    public Layout(Device device, Frame frame, NetCdfEndpoint.Options options)
    {
        (_device, _frame, _options) = (device, frame, options);
        HashSet<string> taken = [Time.Name];
        foreach (var datum in frame.Data)
        {
            _variables.Add(VariableOf(datum, Names.Unique(datum.Name, name => !taken.Add(name))));
        }

        RecordSize = _variables.Sum(variable => (long)variable.Size);
    }

    public long RecordSize { get; }

    public string FileName(DateTime created) =>
        FormattableString.Invariant($"{created:yyyyMMddHHmmss}-{Names.Safe(_frame.Name)}-{Names.Safe(_device.Id)}.{Names.Safe(_frame.SourceType)}");

    /// <summary>The header, whose length is the same before and after the file is closed.</summary>
    public byte[] HeaderOf(int records, DateTime created, DateTime first, (DateTime Last, DateTime Closed)? end) => Header.Write(
        records,
        [
            Property.Of("title", $"TECHSAS frames, recorded by {Program}"),
            Property.Of("history", $"{Program}: created {Times.ToSeconds(created)}, closed {(end is null ? NotYet : Times.ToSeconds(end.Value.Closed))}"),
            Property.Of("institution", _options.Institution),
            Property.Of("source", $"Acquisition of {_device.Element.Text("devicename") ?? _device.Id}"),
            Property.Of("comments", _options.Comments),
            Property.Of("reference", Xml.Namespace.NamespaceName),
            Property.Of("conventions", "CF-1.0"),
            Property.Of("creationtime", Times.ToSeconds(created)),
            Property.Of("frame_name", _frame.Name),
            Property.Of("frame_major", _frame.Element.Text("major")),
            Property.Of("frame_minor", _frame.Element.Text("minor")),
            Property.Of("frame_sourcetype", _frame.SourceType),
            Property.Of("frame_period", DataType.Double, _frame.Element.Number("period")),
            .. OfTheDevice.Select(name => Property.Of($"device_{name}", _device.Element.Text(name))),
            Property.Of("device_X", DataType.Double, _device.Element.Number("x")),
            Property.Of("device_Y", DataType.Double, _device.Element.Number("y")),
            Property.Of("device_Z", DataType.Double, _device.Element.Number("z")),
            Property.Of("firstframetime", Times.ToSeconds(first)),
            Property.Of("lastframetime", end is null ? NotYet : Times.ToSeconds(end.Value.Last)),
        ],
        _variables);

    public byte[] RecordOf(XElement sent, DateTime time)
    {
        var record = new byte[RecordSize];
        Header.Put(record, DataType.Double, Times.ToDays(time));
        var offset = Time.Size;
        foreach (var (datum, variable) in _frame.Data.Zip(_variables.Skip(1)))
        {
            var (values, fill) = (datum.ValuesIn(sent), FillOf(datum));
            for (var i = 0; i < datum.Count; i++)
            {
                var value = values.ElementAtOrDefault(i);
                if (datum.Type == DataType.Char)
                {
                    Utf8.FromUtf16(value.Text, record.AsSpan(offset + (i * (datum.Length + 1)), datum.Length), out _, out _);
                }
                else
                {
                    Header.Put(record.AsSpan(offset + (i * Header.SizeOf(datum.Type))), datum.Type, value.Number ?? fill);
                }
            }

            offset += variable.Size;
        }

        return record;
    }

    private static double FillOf(Datum datum) =>
        datum.Element.Number("missing_value") is { } missing && datum.Holds(missing) ? missing : Datum.UsualFill(datum.Type, datum.IsUnsigned);

    private static Variable VariableOf(Datum datum, string name)
    {
        var (element, type) = (datum.Element, datum.Type);
        Property?[] common =
        [
            .. OfADatum.Select(attribute => Property.Of(attribute, element.Text(attribute))),
            Property.Of("element_version", element.Text("major") is { } major ? $"{major}.{element.Text("minor") ?? "0"}" : null),
            Property.Of("precision", DataType.Int, element.Number("precision")),
            Property.Of("scale", DataType.Int, element.Number("scale")),
        ];
        if (type == DataType.Char)
        {
            (string, int) length = ($"{name}_LEN", datum.Length + 1);
            return new(name, type, datum.Count > 1 ? [($"{name}_COUNT", datum.Count), length] : [length],
                [.. common, Property.Of("valid_min", DataType.Int, element.Number("valid_min")), Property.Of("valid_max", DataType.Int, element.Number("valid_max"))]);
        }

        double? Limit(string attribute) => element.Number(attribute) is { } limit ? Math.Clamp(limit, datum.Range.Min, datum.Range.Max) : null;

        // NetCDF's convention for an unsigned byte is limits of a wider type.
        var (min, max, limits) = (Limit("valid_min"), Limit("valid_max"), datum.IsUnsigned ? DataType.Short : type);
        return new(name, type, datum.Count > 1 ? [($"{name}_LEN", datum.Count)] : [],
        [
            .. common,
            Property.Of("valid_min", limits, min),
            Property.Of("valid_max", limits, max),
            Property.Of("valid_range", limits, min, max),
            Property.Of("add_offset", type, 0),
            Property.Of("scale_factor", type, 1),
            Property.Of("_FillValue", type, FillOf(datum)),
            Property.Of("missing_value", type, FillOf(datum)),
            Property.Of("_Unsigned", datum.IsUnsigned ? "true" : null),
        ]);
    }
}
