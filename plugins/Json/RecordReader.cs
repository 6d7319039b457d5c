using System.Globalization;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Json;

/// <summary>Reads a record. It needs a type or some readings; keys that a record does not have are passed over.</summary>
internal sealed class RecordReader : IDecoder
{
    public Verdict Decode(in Message message, Record record)
    {
        var json = JsonValues.Read(message.Bytes, isStrict: true);

        // Where types are numbers, as in AIS, people leave the quotes off.
        var type = json["type"].Text ?? json["type"].Number?.ToString(CultureInfo.InvariantCulture);
        (record.Protocol, record.Type, record.Talker) = (json["protocol"].Text ?? "", type ?? "", json["talker"].Text);
        record.Time = json["time"] is { Text: [_, _, _, _, '-', ..] } iso ? Readings.TimeIn(iso) : null;
        record.Readings.Context = json["context"].Text;
        foreach (var (name, value) in json["fields"].Map ?? [])
        {
            record.Fields.Add(name, value);
        }

        foreach (var (path, value) in json["readings"].Map ?? [])
        {
            var reading = Reading.Known.GetValueOrDefault(path) ?? new Reading(path);
            if (!value.IsNull && !reading.Admits(value))
            {
                return Verdict.Drop(DropReasons.OutOfRange);
            }

            record.Readings[reading] = value;
        }

        return json["fields"] is { IsNull: false, Map: null } || (record.Type == "" && json["readings"].Map is null)
            ? Verdict.Drop(DropReasons.Malformed)
            : Verdict.Pass;
    }
}
