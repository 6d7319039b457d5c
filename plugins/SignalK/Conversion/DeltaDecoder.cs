using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using static Marine.Router.Sdk.Records.Reading;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>Makes readings of a delta's values. One that is null, of the wrong kind or impossible costs only itself.</summary>
internal sealed class DeltaDecoder : IDecoder
{
    public const string Source = "source";
    public const string Timestamp = "timestamp";

    private const int MostValues = 512;
    private const int LongestPath = 256;

    /// <summary>What the known readings can be, where their quantity does not say. Temperatures in Celsius and pressures in hectopascals fall outside.</summary>
    private static readonly Dictionary<Reading, (double Least, double Most)> Ranges = new (double Least, double Most, Reading[] Readings)[]
    {
        (0, 12_000, [DepthBelowTransducer, DepthBelowSurface]),
        (-100, 12_000, [DepthBelowKeel]),
        (170, 380, [WaterTemperature, AirTemperature, DewPoint]),
        (30_000, 120_000, [AirPressure]),
        (0, 1.05, [RelativeHumidity]),
        (0, 500, [SpeedOverGround, CurrentDrift, ApparentWindSpeed, TrueWindSpeed, GroundWindSpeed]),
        (-500, 500, [SpeedThroughWater, SpeedToWindward, WaypointClosingSpeed]),
        (-Math.Tau, Math.Tau, [RateOfTurn]),
    }.SelectMany(range => range.Readings.Select(reading => (reading, (range.Least, range.Most)))).ToDictionary();

    public Verdict Decode(in Message message, Record record)
    {
        var delta = new Delta(message.Bytes);
        if (!delta.IsWellFormed)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        (record.Protocol, record.Type) = (SignalKProtocol.ProtocolName, DeltaTraits.KindOf(delta));
        record.Fields.Add(Source, delta.Source);
        record.Fields.Add(Timestamp, Readings.Time(Readings.TimeIn(delta.Timestamp)));
        Read(delta, record.Readings);
        return Verdict.Pass;
    }

    public static void Read(Delta delta, Readings readings)
    {
        readings.Context = delta.Context;
        foreach (var (path, value) in delta.Values.SelectMany(Unfold).Take(MostValues))
        {
            if (Array.Find(Paths.Objects, known => known.Path == path).Members is { } members)
            {
                Array.ForEach(members, member => Keep(member.Reading, value[member.Name], readings));
            }
            else if (Paths.Incoming.TryGetValue(path, out var reading))
            {
                Keep(reading, value, readings);
            }
            else if (path.Length is > 0 and <= LongestPath && !value.IsNull)
            {
                readings[new Reading(path)] = value;
            }
        }

        // A server passes on a position that is no fix, and says so beside it.
        if (readings[FixQuality].Text is NoFix or "Estimated (DR) mode" or "Manual input" or "Simulator mode" or "Error")
        {
            (readings[FixQuality], readings[Position]) = (NoFix, default);
        }

        // The keel is the safer of the two, and senders disagree on its sign.
        readings[DepthOffset] = readings[Paths.Incoming[Paths.ToKeel]].Number is { } keel ? -Math.Abs(keel) : readings[Paths.Incoming[Paths.ToSurface]];
    }

    /// <summary>The members of the empty path, such as a vessel's name, are readings by their own names.</summary>
    private static IEnumerable<(string Path, Value Value)> Unfold((string Path, Value Value) item) => item is { Path: "", Value.Map: { } members } ? members : [item];

    private static void Keep(Reading reading, Value value, Readings readings)
    {
        if (!reading.IsHidden && reading.Admits(value) && IsPossible(reading, value))
        {
            readings[reading] = value.Map is null ? value : Readings.Position(value["latitude"].Number, value["longitude"].Number);
        }
    }

    private static bool IsPossible(Reading reading, Value value) =>
        reading == Position || reading == WaypointPosition
        || (reading == Reading.DateTime || Paths.IsState(reading)
            ? value.Text is { Length: > 0 }
            : Ranges.GetValueOrDefault(reading, (-1e9, 1e10)) is var (least, most) && value.Number >= least && value.Number <= most);
}
