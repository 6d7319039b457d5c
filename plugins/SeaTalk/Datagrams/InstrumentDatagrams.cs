using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.SeaTalk.Datagrams.Bits;
using static Marine.Plugins.SeaTalk.Datagrams.Field;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Depth, engine, wind, log and temperature. Unit flags are for displays only: the numbers are always in the same units.</summary>
internal static class InstrumentDatagrams
{
    public static Layout[] All { get; } =
    [
        new("00 02", "depth", Role.Report,
            Number("feet", Word(3), per: 10),
            Flag("anchor_alarm", 2, 0x80),
            Flag("display_metric", 2, 0x40),
            Flag("defective", 2, 0x04),
            Flag("deep_alarm", 2, 0x02),
            Flag("shallow_alarm", 2, 0x01))
        {
            Read = (f, r) => r[Reading.DepthBelowTransducer] = f["defective"].Flag == true ? null : f["feet"].Number * Foot,
        },
        new("05 03", "engine", Role.Report,
            Number("engine", In(2, 0x0F), max: 2),
            Signed("rpm", HighFirst(3)),
            Signed("pitch", In(5)))
        {
            Read = (f, r) =>
            {
                r[Reading.Revolutions[(int)f["engine"].Number!]] = f["rpm"].Number / 60;
                r[Reading.PropellerPitch[(int)f["engine"].Number!]] = f["pitch"].Number / 100;
            },
        },
        new("10 01", "wind-angle", Role.Report, Number("angle", HighFirst(2), per: 2, max: 360))
        {
            Read = (f, r) => r[Reading.ApparentWindAngle] = f["angle"].Number * Degree,
        },
        new("11 01", "wind-speed", Role.Report, WindSpeed(), Flag("display_metric", 2, 0x80))
        {
            Read = (f, r) => r[Reading.ApparentWindSpeed] = f["knots"].Number * Knot,
        },
        new("20 01", "speed", Role.Report, Number("knots", Word(2), per: 10))
        {
            Read = (f, r) => r[Reading.SpeedThroughWater] = f["knots"].Number * Knot,
        },
        new("21 02", "trip", Role.Report, Number("trip", Word(2) + In(4, 0x0F), per: 100)) { Read = ReadLog },
        new("22 02", "total", Role.Report, Number("total", Word(2), per: 10)) { Read = ReadLog },
        new("23 01", "coarse-temperature", Role.Report,
            Signed("celsius", In(2)),
            Number("fahrenheit", In(3)),
            Flag("defective", 1, 0x40))
        {
            Read = (f, r) => r[Reading.WaterTemperature] = f["defective"].Flag == true || f["celsius"].Number is < -10 or > 100
                ? null
                : f["celsius"].Number + ZeroCelsius,
        },
        new("24 02", "display-units", Role.Alarm,
            Code("units", In(4), (0x00, "nautical"), (0x06, "statute"), (0x86, "metric"))),

        // The top nibble weighs 65,536. The usual reference prints 4,096, which its own stated maximum contradicts.
        new("25 04", "log", Role.Report,
            Number("total", Word(2) + Nibble, per: 10),
            Number("trip", Word(4) + In(6, 0x0F), per: 100))
        {
            Read = ReadLog,
        },
        new("26 04", "fine-speed", Role.Report,
            Number("knots", Word(2), per: 100),
            Flag("valid", 6, 0x40),
            Number("second_knots", Word(4), per: 100),
            Flag("second_is_sensor", 6, 0x80),
            Flag("average_stopped", 6, 0x01),
            Flag("display_mph", 6, 0x02))
        {
            Read = (f, r) => r[Reading.SpeedThroughWater] = f["valid"].Flag == true ? f["knots"].Number * Knot : null,
        },
        new("27 01", "temperature", Role.Report, Number("celsius", Word(2), per: 10, offset: -100, max: 100))
        {
            Read = (f, r) => r[Reading.WaterTemperature] = f["celsius"].Number + ZeroCelsius,
        },
        new("65 00 02", "display-fathoms", Role.Alarm),
        new("66 00", "wind-alarm", Role.Alarm,
            Flag("apparent_angle_low", 2, 0x80),
            Flag("apparent_angle_high", 2, 0x40),
            Flag("apparent_speed_low", 2, 0x20),
            Flag("apparent_speed_high", 2, 0x10),
            Flag("true_angle_low", 2, 0x08),
            Flag("true_angle_high", 2, 0x04),
            Flag("true_speed_low", 2, 0x02),
            Flag("true_speed_high", 2, 0x01)),
    ];

    private static void ReadLog(Fields f, Readings r) =>
        (r[Reading.Log], r[Reading.Trip]) = (f["total"].Number * NauticalMile, f["trip"].Number * NauticalMile);

    // Whole knots in one byte, and tenths in the next.
    private static Field WindSpeed()
    {
        var (whole, tenths) = (In(2, 0x7F), In(3, 0x0F));
        return new(
            "knots",
            whole + tenths,
            datagram => tenths.Read(datagram) <= 9
                ? (Value)(((whole.Read(datagram) * 10) + tenths.Read(datagram)) / 10.0)
                : default(Value?),
            (value, _, datagram) => value.Number is >= 0 and var knots && Round(knots * 10) is var steps
                && whole.TryWrite(datagram, Math.Floor(steps / 10)) && tenths.TryWrite(datagram, steps % 10));
    }
}
