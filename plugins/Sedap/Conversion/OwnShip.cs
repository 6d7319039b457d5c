using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Records.Reading;
using static Marine.Router.Sdk.Records.Units;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>OWNUNIT and METEO, to and from readings.</summary>
internal static class OwnShip
{
    private const double Hectopascal = 100;
    private const double Percent = 0.01;

    public static IReadOnlyList<Report> Reports { get; } =
    [
        new("OWNUNIT", [Position], k => k[Position].IsNull ? null : Headed(k, new()
        {
            { "lat", Round(k[Position]["latitude"].Number, 7) },
            { "lon", Round(k[Position]["longitude"].Number, 7) },
            { "altitude", Round(k[AntennaAltitude].Number) },
            { "speed", Round(k[SpeedOverGround].Number) },
            { "course", Bearing(k.True(CourseTrue, CourseMagnetic)) },
            { "heading", Bearing(k.True(HeadingTrue, HeadingMagnetic)) },
            { "roll", Round(k.In(Roll, Degree)) },
            { "pitch", Round(k.In(Pitch, Degree)) },
        })),
        new(
            "METEO",
            [
                AirTemperature, AirPressure, DewPoint, RelativeHumidity, WaterTemperature, WindDirectionTrue, WindDirectionMagnetic, GroundWindSpeed, TrueWindSpeed,
                SpeedThroughWater, CurrentDrift, DepthBelowSurface, DepthBelowTransducer,
            ],
            k => Weather(k) is var weather && weather.Any(field => !field.Value.IsNull) ? Headed(k, weather) : null),
    ];

    public static double? Round(double? value, int decimals = 2) => value is { } known ? Math.Round(known, decimals) : null;

    /// <summary>Radians as degrees from 0 to just under 360.</summary>
    public static double? Bearing(double? radians) => Round(((radians / Degree % 360) + 360) % 360) % 360;

    public static void ReadMotion(Fields fields, Readings readings)
    {
        readings[SpeedOverGround] = fields["speed"];
        readings[CourseTrue] = fields["course"].Number * Degree;
        readings[HeadingTrue] = fields["heading"].Number * Degree;
        readings[Roll] = fields["roll"].Number * Degree;
        readings[Pitch] = fields["pitch"].Number * Degree;
    }

    public static void ReadWeather(Fields fields, Readings readings)
    {
        readings[SpeedThroughWater] = fields["speed_through_water"];
        readings[CurrentDrift] = fields["water_speed"];
        readings[CurrentSetTrue] = fields["water_direction"].Number * Degree;
        readings[WaterTemperature] = fields["water_temperature"].Number + ZeroCelsius;
        readings[DepthBelowSurface] = fields["water_depth"];
        readings[AirTemperature] = fields["air_temperature"].Number + ZeroCelsius;
        readings[DewPoint] = fields["dew_point"].Number + ZeroCelsius;
        readings[RelativeHumidity] = fields["humidity"].Number * Percent;
        readings[AirPressure] = fields["pressure"].Number * Hectopascal;
        readings[GroundWindSpeed] = fields["wind_speed"];
        readings[WindDirectionTrue] = fields["wind_direction"].Number * Degree;
    }

    private static Fields Headed(RecentReadings known, Fields fields) => Codec.Headed(fields, known.Clock() ?? known.Now.Time);

    private static Fields Weather(RecentReadings k) => new()
    {
        { "speed_through_water", Round(k[SpeedThroughWater].Number) },
        { "water_speed", Round(k[CurrentDrift].Number) },
        { "water_direction", Bearing(k.True(CurrentSetTrue, CurrentSetMagnetic)) },
        { "water_temperature", Round(k[WaterTemperature].Number - ZeroCelsius) },
        { "water_depth", Round(k[DepthBelowSurface].Number ?? k[DepthBelowTransducer].Number + Math.Max(k[DepthOffset].Number ?? 0, 0)) },
        { "air_temperature", Round(k[AirTemperature].Number - ZeroCelsius) },
        { "dew_point", Round(k[DewPoint].Number - ZeroCelsius) },
        { "humidity", Round(k.In(RelativeHumidity, Percent)) is <= 100 and var humidity ? humidity : default(double?) },
        { "pressure", Round(k.In(AirPressure, Hectopascal)) },
        { "wind_speed", Round(k[GroundWindSpeed].Number ?? k[TrueWindSpeed].Number) },
        { "wind_direction", Bearing(k.True(WindDirectionTrue, WindDirectionMagnetic) ?? k.True(HeadingTrue, HeadingMagnetic) + k[TrueWindAngle].Number) },
    };
}
