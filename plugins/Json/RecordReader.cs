using System.Globalization;
using System.Text.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Json;

/// <summary>Reads a record. It needs a type or some readings; keys that a record does not have are passed over.</summary>
internal sealed class RecordReader : IDecoder
{
    private const int MostKeys = 512;

    public Verdict Decode(in Message message, Record record)
    {
        Value json;
        try
        {
            var reader = new Utf8JsonReader(message.Bytes, new JsonReaderOptions { MaxDepth = 16 });
            reader.Read();
            json = ReadValue(ref reader);

            // Whatever follows the object makes this throw.
            reader.Read();
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or FormatException)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        // Where types are numbers, as in AIS, people leave the quotes off.
        var type = json["type"].Text ?? json["type"].Number?.ToString(CultureInfo.InvariantCulture);
        (record.Protocol, record.Type, record.Talker) = (json["protocol"].Text ?? "", type ?? "", json["talker"].Text);
        record.Readings.Context = json["context"].Text;
        foreach (var (name, value) in json["fields"].Map ?? [])
        {
            record.Fields.Add(name, value);
        }

        foreach (var (path, value) in json["readings"].Map ?? [])
        {
            var reading = Reading.Known.GetValueOrDefault(path) ?? new Reading(path);
            if (!value.IsNull && !Fits(reading, value))
            {
                return Verdict.Drop(DropReasons.OutOfRange);
            }

            record.Readings[reading] = value;
        }

        return json["fields"] is { IsNull: false, Map: null } || (record.Type == "" && json["readings"].Map is null)
            ? Verdict.Drop(DropReasons.Malformed)
            : Verdict.Pass;
    }

    // An angle of many turns is more likely to be in degrees than to be meant.
    private static bool Fits(Reading reading, Value value) => reading.Quantity switch
    {
        Quantity.Bearing or Quantity.Angle => value.Number is >= -Math.Tau - 0.001 and <= Math.Tau + 0.001,
        Quantity.Speed => value.Number is not null,
        Quantity.Amount => value.Number >= 0,
        _ when reading.Equals(Reading.Position) || reading.Equals(Reading.WaypointPosition) =>
            value["latitude"].Number is >= -90 and <= 90 && value["longitude"].Number is >= -180 and <= 180,
        _ => !reading.Equals(Reading.DateTime) || Readings.TimeIn(value) is not null,
    };

    private static Value ReadValue(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var map = new Fields();
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var name = map.Count < MostKeys ? reader.GetString()! : throw new JsonException();
                    reader.Read();
                    map[name] = ReadValue(ref reader);
                }

                return map;
            case JsonTokenType.StartArray:
                List<Value> list = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    list.Add(ReadValue(ref reader));
                }

                return list;
            case JsonTokenType.Number:
                return reader.GetDouble() is var number && double.IsFinite(number) ? number : throw new JsonException();
            case JsonTokenType.String:
                return reader.GetString();
            default:
                return reader.TokenType == JsonTokenType.Null ? default(Value) : reader.GetBoolean();
        }
    }
}
