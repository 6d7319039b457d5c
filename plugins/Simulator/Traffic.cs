using System.Buffers;
using System.Numerics;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Simulator;

/// <summary>Ships and yachts that circle the boat's start, as an AIS receiver would report them.</summary>
internal sealed class Traffic(int count, double latitude, double longitude, IPlugins plugins)
{
    /// <summary>No country has the digits 200, so these are nobody's.</summary>
    private const int FirstMmsi = 200_000_001;
    private const int SecondsBetweenPositions = 5;
    private const int SecondsBetweenNames = 60;

    private readonly ICarrier? _carrier = plugins.Create<ICarrier>().FirstOrDefault(carrier => carrier.Inner.Name == "ais");
    private readonly Source _source = new("simulator", "traffic");
    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly MessageBatch _sentences = new();
    private double _reportedAt = double.NegativeInfinity;

    /// <summary>The sentences that have come due, this long after the start.</summary>
    public ReadOnlySpan<byte> Report(double seconds, DateTime now)
    {
        _sentences.Clear();
        for (var i = 0; i < count && _carrier is not null; i++)
        {
            // Every third is a yacht, with a class B transponder.
            var isYacht = i % 3 == 2;
            if (IsDue(seconds + i, _reportedAt + i, SecondsBetweenPositions))
            {
                Send(_carrier, i, isYacht ? "18" : "1", PositionOf(i, isYacht, seconds, now));
            }

            if (IsDue(seconds + i, _reportedAt + i, SecondsBetweenNames))
            {
                Send(_carrier, i, isYacht ? "24" : "5", StaticDataOf(i, isYacht));
            }
        }

        _reportedAt = seconds;
        return _sentences.Bytes.Span;
    }

    private static bool IsDue(double now, double before, int period) => Math.Floor(now / period) > Math.Floor(before / period);

    private static Fields StaticDataOf(int i, bool isYacht) => new()
    {
        { "shipname", $"SIMULATED {i + 1}" },
        { "callsign", $"SIM{i + 1}" },
        { "shiptype", isYacht ? 36 : 70 },
        { "to_bow", isYacht ? 9 : 110 },
        { "to_stern", isYacht ? 3 : 20 },
        { "to_port", isYacht ? 2 : 10 },
        { "to_starboard", isYacht ? 2 : 10 },
    };

    private Fields PositionOf(int i, bool isYacht, double seconds, DateTime now)
    {
        const double GoldenAngle = 2.39996;
        var (miles, knots, sense) = (2.5 + (0.5 * Math.Sqrt(i)), isYacht ? 5.0 + (i % 2) : 10.0 + (i % 7), i % 2 == 0 ? 1 : -1);
        var bearing = (i * GoldenAngle) + (sense * knots * seconds / 3600 / miles);
        var offset = Complex.FromPolarCoordinates(miles, bearing);
        var course = (((double.RadiansToDegrees(bearing) + (sense * 90)) % 360) + 360) % 360;
        return new()
        {
            { "lat", latitude + (offset.Real / 60) },
            { "lon", Math.IEEERemainder(longitude + (offset.Imaginary / 60 / double.CosPi(latitude / 180)), 360) },
            { "speed", knots },
            { "course", course },
            { "heading", course },
            { "second", now.Second },
            { "status", isYacht ? default(Value) : 0 },
        };
    }

    private void Send(ICarrier carrier, int i, string type, Fields fields)
    {
        var record = new Record { Type = type, Fields = { { "mmsi", FirstMmsi + i }, { "channel", i % 2 == 0 ? "A" : "B" } } };
        foreach (var (name, value) in fields.Span)
        {
            record.Fields.Add(name, value);
        }

        _frame.ResetWrittenCount();
        if (carrier.Inner.Encode(record, _frame).IsPass)
        {
            carrier.Wrap(new Message { Bytes = _frame.WrittenSpan, Protocol = carrier.Inner, Source = _source }, new Emitter(_sentences));
        }
    }
}
