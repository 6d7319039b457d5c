using Marine.Nmea;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using static Marine.Plugins.Sedap.Conversion.OwnShip;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Makes a CONTACT of each TTM and TLL.</summary>
[Extension("radar-to-sedap", For = "sedap/nmea0183")]
internal sealed class FromRadar(IPlugins plugins) : IRecordConverter
{
    private readonly RecentReadings _own = new();
    private string? _firstRadar;

    public string From => Sentence.ProtocolName;

    public string Target => SedapProtocol.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        _own.Update(record.Readings, Moment.Of(cause));
        if (record.Type is not ("TTM" or "TLL") || record.Fields["target"].Number is not { } number)
        {
            return Verdict.Pass;
        }

        // Two radars number their targets alike.
        var (target, radar) = (record.Fields, cause.Source.Endpoint);
        Fields contact = new() { { "id", radar == (_firstRadar ??= radar) ? $"{number}" : $"{radar}-{number}" }, { "lat", Round(target["lat"].Number, 7) }, { "lon", Round(target["lon"].Number, 7) } };
        if (record.Type == "TTM")
        {
            AddTrack(target, contact);
        }

        (contact["delete"], contact["name"], contact["source"]) = (target["status"].Text == "L", Names.ForLine(target["name"].Text), "R");
        var verdict = emitter.Emit(plugins.FindProtocol(Target)!, "CONTACT", contact, cause);
        return verdict.Reason == DropReasons.MissingField ? Verdict.Drop(DropReasons.NoConversion) : verdict;
    }

    private void AddTrack(Fields target, Fields contact)
    {
        var unit = target["unit"].Text switch { "K" => 1000, "S" => Units.MilePerHour * 3600, "N" => Units.NauticalMile, _ => default(double?) };
        var north = target["bearing_reference"].Text switch { "T" => 0, "R" => _own.True(Reading.HeadingTrue, Reading.HeadingMagnetic), _ => null };
        if ((target["distance"].Number * unit, north + (target["bearing"].Number * Units.Degree)) is ({ } distance, { } bearing))
        {
            var (x, y) = (distance * Math.Sin(bearing), distance * Math.Cos(bearing));
            if (Earth.Offset(_own[Reading.Position], y, x) is { IsNull: false } position)
            {
                (contact["lat"], contact["lon"]) = (Round(position["latitude"].Number, 7), Round(position["longitude"].Number, 7));
            }
            else
            {
                (contact["x"], contact["y"], contact["z"]) = (Round(x, 1), Round(y, 1), 0);
            }
        }

        // Motion relative to our own is not motion over the ground.
        if (target["course_reference"].Text == "T")
        {
            (contact["speed"], contact["course"]) = (Round(target["speed"].Number * unit / 3600), Bearing(target["course"].Number * Units.Degree));
        }
    }
}
