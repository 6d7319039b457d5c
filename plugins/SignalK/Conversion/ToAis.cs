using System.Globalization;
using Marine.Nmea.Ais;
using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;
using static Marine.Plugins.SignalK.Conversion.Target;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>Makes AIS messages of the deltas about an AIS station.</summary>
[Extension("signalk-to-ais", For = "ais/signalk")]
internal sealed class ToAis(IPlugins plugins) : IRecordConverter
{
    private const string Ais = "ais";
    private const int MostTargets = 8192;
    private const int HighestMmsi = 999_999_999;
    private const int NameLength = 20;
    private const int CallSignLength = 7;

    private readonly Maker _maker = new(plugins.FindProtocol(Ais));
    private readonly RecentTable<int, Target> _targets = new(MostTargets);

    public string From => SignalKProtocol.ProtocolName;

    public string Target => Ais;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var news = record.Readings;
        if (Contexts.MmsiIn(news.Context) is not (> 0 and <= HighestMmsi and var mmsi))
        {
            return Verdict.Pass;
        }

        if (!_targets.TryGet(mmsi, out var target))
        {
            _targets.Set(mmsi, target = new Target());
        }

        target.Update(news, Moment.Of(cause));
        var type = PositionTypeOf(target, news.Context!);
        var verdict = Verdict.Pass;
        if (type is not null && news[Reading.Position] is { IsNull: false } position)
        {
            AddPosition(Begin(type, mmsi), type, position, target, cause.Time);
            verdict = _maker.Emit(cause, emitter);
        }

        var (isNamed, isDescribed) = (!news[Name].IsNull, Array.Exists(Details, detail => !news[detail].IsNull));
        if (type == "1" && (isNamed || isDescribed))
        {
            AddVoyage(Begin("5", mmsi), target);
            verdict = _maker.Emit(cause, emitter);
        }

        if (type == "18" && isNamed)
        {
            BeginPart("A", mmsi).Add("shipname", AisValues.Text(target[Name].Text, NameLength));
            verdict = _maker.Emit(cause, emitter);
        }

        if (type == "18" && isDescribed)
        {
            AddShip(BeginPart("B", mmsi), target, hasSize: !Stations.IsTender(mmsi));
            verdict = _maker.Emit(cause, emitter);
        }

        return verdict;
    }

    /// <summary>A vessel with no class has not been heard by AIS. It may be our own under a name that we were not told, which would show as a ship on top of us.</summary>
    private static string? PositionTypeOf(Target target, string context) => (target[Class].Text, context[..Math.Max(context.IndexOf('.', StringComparison.Ordinal), 0)]) switch
    {
        ("BASE", _) or (_, "shore") => "4",
        ("ATON", _) or (_, "atons" or "aton") => "21",
        (_, "aircraft") => "9",
        ("A", _) or (_, "sar") => "1",
        ("B", _) => "18",
        _ => null,
    };

    private static void AddPosition(Fields fields, string type, Value position, Target target, DateTime time)
    {
        fields.Add("lat", position["latitude"]);
        fields.Add("lon", position["longitude"]);
        switch (type)
        {
            case "1" or "18":
                fields.Add("speed", AisValues.Knots(target[Reading.SpeedOverGround].Number));
                fields.Add("course", AisValues.Degrees(target[Reading.CourseTrue].Number));
                fields.Add("heading", AisValues.Degrees(target[Reading.HeadingTrue].Number));
                if (type == "1")
                {
                    fields.Add("turn", target[Reading.RateOfTurn].Number / Units.Degree * 60);
                    fields.Add("status", target[State].Text is { } state && Array.IndexOf(AisNames.States, state) is >= 0 and var code ? code : default(Value));
                }

                break;
            case "9":
                fields.Add("speed", target[Reading.SpeedOverGround].Number / Units.Knot);
                fields.Add("course", AisValues.Degrees(target[Reading.CourseTrue].Number));
                break;
            case "21":
                // A receiver believes `off_position` only beside a second.
                fields.Add("name", AisValues.Text(target[Name].Text, AisValues.LongestName));
                fields.Add("aid_type", CodeIn(target[AidType], AisNames.AidTypes));
                fields.Add("virtual_aid", target[IsVirtual].Flag);
                fields.Add("off_position", target[IsOffPosition].Flag);
                fields.Add("second", target[IsOffPosition].Flag is null ? default(Value) : time.Second);
                AddSize(fields, target);
                break;
        }
    }

    private static void AddVoyage(Fields fields, Target target)
    {
        var imo = target[Registrations]["imo"].Text?.Replace("IMO", "", StringComparison.Ordinal);
        var draught = target[Draft]["current"].Number ?? target[Draft]["maximum"].Number;
        fields.Add("shipname", AisValues.Text(target[Name].Text, NameLength));
        fields.Add("imo", int.TryParse(imo, CultureInfo.InvariantCulture, out var number) && number is > 0 and <= HighestMmsi ? number : default(Value));
        fields.Add("draught", AisValues.Draught(draught >= 0.1 ? draught : null));
        fields.Add("destination", AisValues.Text(target[Destination].Text, NameLength));
        AddShip(fields, target, hasSize: true);
    }

    private static void AddShip(Fields fields, Target target, bool hasSize)
    {
        fields.Add("callsign", AisValues.Text(target[Communication]["callsignVhf"].Text, CallSignLength));
        fields.Add("shiptype", CodeIn(target[ShipType], AisNames.ShipTypes));
        if (hasSize)
        {
            AddSize(fields, target);
        }
    }

    // Senders disagree on the sign of `fromCenter`, so the antenna's place is left unknown: nothing to the bow or to port.
    private static void AddSize(Fields fields, Target target)
    {
        fields.Add("to_stern", Metres(target[Length]["overall"], AisValues.Longest));
        fields.Add("to_starboard", Metres(target[Beam], AisValues.Widest));
    }

    private static double? Metres(Value size, int most) => size.Number is > 0 and var metres ? Math.Min(Math.Round(metres), most) : null;

    private static double? CodeIn(Value named, string?[] names) => named["id"].Number is >= 0 and var id && id < names.Length ? Math.Floor(id) : null;

    private Fields Begin(string type, int mmsi)
    {
        var fields = _maker.Begin(type);
        fields.Add("mmsi", mmsi);
        return fields;
    }

    private Fields BeginPart(string part, int mmsi)
    {
        var fields = Begin("24", mmsi);
        fields.Add("part", part);
        return fields;
    }
}
