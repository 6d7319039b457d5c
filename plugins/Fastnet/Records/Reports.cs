using Marine.Plugins.Fastnet.Channels;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>The frames that tell of readings, each from the address that a display listens to for it, as it leaves the factory.</summary>
internal static class Reports
{
    private const byte DepthBoard = 0x01;
    private const byte WindBoard = 0x05;
    private const byte PerformanceBoard = 0x09;

    /// <summary>Fastnet's directions are magnetic. Each can also be had from its true twin and the variation.</summary>
    private static readonly Dictionary<Reading, Reading> TrueTwins = new()
    {
        [Reading.HeadingMagnetic] = Reading.HeadingTrue,
        [Reading.WindDirectionMagnetic] = Reading.WindDirectionTrue,
        [Reading.CourseMagnetic] = Reading.CourseTrue,
        [Reading.CurrentSetMagnetic] = Reading.CurrentSetTrue,
    };

    public static IReadOnlyList<Report> All { get; } =
    [
        Data(DepthBoard, "depth_metres", "depth_feet", "depth_fathoms"),
        Data(DepthBoard, "boat_speed"),
        Data(DepthBoard, "stored_log", "trip_log"),
        Data(DepthBoard, "sea_temperature_c", "sea_temperature_f"),
        Data(WindBoard, "apparent_wind_speed_knots", "apparent_wind_speed_mps", "apparent_wind_angle"),
        Data(WindBoard, "true_wind_speed_knots", "true_wind_speed_mps", "true_wind_angle", "true_wind_direction"),
        Data(WindBoard, "air_temperature_c", "air_temperature_f", "barometric_pressure"),
        Data(WindBoard, "battery_volts", "heel_angle", "fore_aft_trim"),
        Data(WindBoard, "heading"),
        Data(PerformanceBoard, "course_over_ground_true", "course_over_ground_magnetic", "speed_over_ground"),
        Data(PerformanceBoard, "tidal_set", "tidal_drift"),
        new("03", [Reading.Position], known => known[Reading.Position] is { IsNull: false } position
            ? new Fields { { "latitude", position["latitude"] }, { "longitude", position["longitude"] } }
            : null),
    ];

    private static Report Data(byte from, params string[] names)
    {
        var channels = Array.ConvertAll(names, name => ChannelTable.Find(name)!);
        var readings = channels.Select(channel => channel.Reading!).ToList();
        return new("01", [.. readings.Union(readings.Select(TrueTwins.GetValueOrDefault).OfType<Reading>())], known =>
        {
            List<Value> items = [];
            foreach (var channel in channels)
            {
                if (Fresh(known, channel.Reading!) is { } reading)
                {
                    items.Add(new Fields { { "id", channel.Id }, { "value", channel.FromReading(reading) } });
                }
            }

            return items.Count == 0 ? null : new Fields { { "from", from }, { "channels", items } };
        });
    }

    // Channels stand alone, so there is no need to repeat an old value beside a new one, which would make it look new.
    private static double? Fresh(RecentReadings known, Reading reading) =>
        known.IsFresh(reading) ? known[reading].Number
        : TrueTwins.TryGetValue(reading, out var twin) && known.IsFresh(twin) ? (known[twin].Number - known[Reading.Variation].Number + Math.Tau) % Math.Tau
        : null;
}
