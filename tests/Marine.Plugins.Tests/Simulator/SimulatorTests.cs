using System.Globalization;
using System.Text.Json.Nodes;
using Marine.Nmea;
using Marine.Plugins.Simulator;

namespace Marine.Plugins.Tests.Simulator;

public class SimulatorTests
{
    private readonly Boat _boat = new(54.6, 10.35);

    [Fact]
    public void After_a_month_the_sentences_are_legal_and_the_boat_is_still_in_the_bay()
    {
        for (var i = 0; i < 1000; i++)
        {
            _boat.Sail(TimeSpan.FromMinutes(43));
            var lines = Report();

            Assert.All(lines, line => Assert.Equal(Wire.Sentence(line[1..^3]), line));
            Assert.All(lines, line => Assert.InRange(line.Length, 10, 80));
            Assert.InRange(Field(lines, "$GPRMC", 3), 5433, 5439);
            Assert.InRange(Field(lines, "$SDDPT", 1), 10, 25);
        }
    }

    [Fact]
    public void The_fixes_move_at_the_speed_and_course_reported()
    {
        var before = Report();
        _boat.Sail(TimeSpan.FromSeconds(72));
        var after = Report();

        // A minute of latitude is a mile, and 72 s is a fiftieth of an hour.
        var north = Field(after, "$GPRMC", 3) - Field(before, "$GPRMC", 3);
        var east = (Field(after, "$GPRMC", 5) - Field(before, "$GPRMC", 5)) * Math.Cos(double.DegreesToRadians(54.6));
        Assert.Equal(Field(before, "$GPRMC", 7), double.Hypot(north, east) * 50, tolerance: 0.1);
        Assert.Equal((Field(before, "$GPRMC", 8) + Field(after, "$GPRMC", 8)) / 2, double.RadiansToDegrees(Math.Atan2(east, north)), tolerance: 1);
    }

    [Fact]
    public void Apparent_wind_true_wind_and_boat_speed_close_the_triangle()
    {
        _boat.Sail(TimeSpan.FromMinutes(20));
        var lines = Report();
        var winds = lines.Where(line => line.StartsWith("$WIMWV", StringComparison.Ordinal)).ToArray();
        var (angle, apparent, speed) = (double.DegreesToRadians(Field(winds, "$", 1)), Field(winds, "$", 3), Field(lines, "$VWVHW", 5));

        Assert.Equal(Field(winds[1..], "$", 3), Math.Sqrt((apparent * apparent) + (speed * speed) - (2 * apparent * speed * Math.Cos(angle))), tolerance: 0.15);
    }

    [Fact]
    public void Traffic_is_named_and_moves_at_the_speed_and_course_reported()
    {
        var (hub, traffic) = (new Hub(), new Traffic(3, 54.6, 10.35, new Hub()));
        List<JsonNode> Heard(double seconds) =>
            [.. hub.Convert("nmea0183", "json").Send(Wire.Text(traffic.Report(seconds, DateTime.UnixEpoch)).Split("\r\n")[..^1]).Select(line => JsonNode.Parse(line)["fields"])];

        var (before, after) = (Heard(0), Heard(36));

        Assert.Equal(["SIMULATED 1", "SIMULATED 2", "SIMULATED 3"], before.Select(fields => (string)fields["shipname"]).OfType<string>());
        var north = ((double)after[0]["lat"] - (double)before[0]["lat"]) * 60;
        var east = ((double)after[0]["lon"] - (double)before[0]["lon"]) * 60 * Math.Cos(double.DegreesToRadians(54.6));
        Assert.Equal((double)before[0]["speed"], double.Hypot(north, east) * 100, tolerance: 0.1);
        Assert.Equal((double)before[0]["course"], double.RadiansToDegrees(Math.Atan2(east, north)), tolerance: 2);
    }

    private static double Field(string[] lines, string start, int number) =>
        double.Parse(lines.First(line => line.StartsWith(start, StringComparison.Ordinal)).Split(',')[number], CultureInfo.InvariantCulture);

    private string[] Report()
    {
        var writer = new SentenceWriter();
        Instruments.Report(_boat, DateTime.UnixEpoch, writer);
        return Wire.Text(writer.Written.Span).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
    }
}
