using System.Buffers;
using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Mlr.Tracks;

/// <summary>Track frames as records. They have no readings, since a point is where the boat once was.</summary>
internal static class TrackCodec
{
    private static readonly string[] PointFields = [.. FieldsOf(default).Select(field => field.Name)];

    public static Verdict Decode(TrackFrame frame, Fields fields)
    {
        List<Value> points = [];
        for (var i = 0; i < frame.Count; i++)
        {
            if (frame[i] is not { IsPossible: true } point)
            {
                return Verdict.Drop(DropReasons.OutOfRange);
            }

            points.Add(FieldsOf(point));
        }

        fields.Add("sequence", frame.Sequence);
        if (points.Count > 0)
        {
            fields.Add("points", points);
        }

        return Verdict.Pass;
    }

    public static Verdict Encode(string type, Fields fields, IBufferWriter<byte> destination)
    {
        var hasPoints = type == TrackFrame.Points;
        var payload = new ArrayBufferWriter<byte>();
        if (fields.Any(field => field.Name != "sequence" && !(hasPoints && field.Name == "points")))
        {
            return Verdict.Drop(DropReasons.UnknownField);
        }

        if (fields["sequence"].Number is not (>= 0 and <= byte.MaxValue and var sequence) || !double.IsInteger(sequence))
        {
            return Verdict.Drop(fields["sequence"].IsNull ? DropReasons.MissingField : DropReasons.OutOfRange);
        }

        if (!hasPoints)
        {
            Encoding.ASCII.GetBytes(type, payload);
        }
        else if (WritePoints(fields["points"].List, payload) is { } fault)
        {
            return Verdict.Drop(fault);
        }

        TrackFrame.Write((byte)sequence, payload.WrittenSpan, destination);
        return Verdict.Pass;
    }

    private static Fields FieldsOf(TrackPoint point) => new()
    {
        { "number", point.Number },
        { "time", point.TimeText },
        { "lat", point.Latitude },
        { "lon", point.Longitude },
        { "altitude", point.Altitude },
        { "starts_recording", point.StartsRecording },
    };

    private static TrackPoint? PointOf(Value f) =>
        f["number"].Number is { } number && Readings.TimeIn(f["time"]) is { } time
        && f["lat"].Number is { } latitude && f["lon"].Number is { } longitude && f["altitude"].Number is { } altitude
            ? new((int)number, time, latitude, longitude, altitude, f["starts_recording"].Flag == true)
            : null;

    /// <returns>Why the points are no good, or null.</returns>
    private static string? WritePoints(IReadOnlyList<Value>? points, ArrayBufferWriter<byte> payload)
    {
        if (points is not { Count: >= 1 and <= TrackFrame.MostPoints })
        {
            return points is null or [] ? DropReasons.MissingField : DropReasons.TooLong;
        }

        payload.Write([(byte)0, (byte)points.Count]);
        foreach (var fields in points)
        {
            if (fields.Map?.Any(field => !PointFields.Contains(field.Name)) == true)
            {
                return DropReasons.UnknownField;
            }

            if (PointOf(fields) is not { } point)
            {
                return DropReasons.MissingField;
            }

            if (!point.IsPossible)
            {
                return DropReasons.OutOfRange;
            }

            point.WriteTo(payload.GetSpan(TrackPoint.Length));
            payload.Advance(TrackPoint.Length);
        }

        return null;
    }
}
