using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Records.Reading;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Which fields hold a reading, so that it can be corrected and the datagram's alarms and modes left as they are.</summary>
internal static class Amendments
{
    public static bool TryApply(Record record, Reading reading, double value)
    {
        bool Is(Reading other) => reading.Equals(other);
        var bearing = ((value / Degree % 360) + 360) % 360;
        (string Name, double Value)[] fields = record.Type switch
        {
            "00" when Is(DepthBelowTransducer) => [("feet", value / Foot)],
            "10" when Is(ApparentWindAngle) => [("angle", bearing < 359.75 ? bearing : 0)],
            "11" or "20" or "26" when Is(ApparentWindSpeed) || Is(SpeedThroughWater) => [("knots", value / Knot)],
            "23" when Is(WaterTemperature) => [("celsius", value - ZeroCelsius), ("fahrenheit", ((value - ZeroCelsius) * 1.8) + 32)],
            "27" when Is(WaterTemperature) => [("celsius", value - ZeroCelsius)],
            "84" or "89" or "95" or "9C" when Is(HeadingMagnetic) => [("heading", bearing)],
            "84" or "95" or "9C" when Is(RudderAngle) => [("rudder", value / Degree)],
            _ => [],
        };
        Array.ForEach(fields, field => record.Fields[field.Name] = field.Value);
        return fields.Length > 0;
    }
}
