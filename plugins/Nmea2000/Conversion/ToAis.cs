using System.Globalization;
using Marine.Nmea.Ais;
using Marine.Plugins.Nmea2000.Pgns;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000.Conversion;

/// <summary>Makes the AIS message that a PGN reports.</summary>
[Extension("nmea2000-to-ais", For = "ais/nmea2000")]
internal sealed class ToAis(IPlugins plugins) : IRecordConverter
{
    private readonly Maker _maker = new(plugins.FindProtocol(AisTerms.Ais));

    public string From => Nmea2000Protocol.ProtocolName;

    public string Target => AisTerms.Ais;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var from = record.Fields;
        if (Array.Find(AisTerms.Pairings, pairing => pairing.Type == record.Type) is not { } pairing || from["mmsi"].Number is not { } mmsi)
        {
            return Verdict.Pass;
        }

        var stated = from["message_type"].Number?.ToString(CultureInfo.InvariantCulture);
        var to = _maker.Begin(Array.Find(pairing.Types, type => type == stated) ?? pairing.Types[0]);
        foreach (var name in pairing.Shared)
        {
            to.Add(name, from[name].Text is { } text ? AisValues.Text(text, AisValues.LongestName) : from[name]);
        }

        to.Add("part", pairing.Part);
        to.Add("own", AisPgns.IsOwn(from));
        to.Add("channel", from["transceiver"].Number switch { 0 or 2 => "A", 1 or 3 => "B", _ => null });
        if (pairing.Moves)
        {
            AddMotion(from, to);
        }

        if (pairing.Part == "B" && Stations.IsTender((int)mmsi))
        {
            to.Add("mothership_mmsi", from["mothership_mmsi"]);
        }
        else if (pairing.HasSize)
        {
            (to["to_bow"], to["to_stern"]) = Sides(from["length"].Number, from["from_bow"].Number, AisValues.Longest);
            (to["to_starboard"], to["to_port"]) = from["from_starboard"].Number <= from["beam"].Number
                ? Sides(from["beam"].Number, from["from_starboard"].Number, AisValues.Widest)
                : (Sides(from["beam"].Number, null, AisValues.Widest).Far, 0);
        }

        if (pairing.Pgn == AisPgns.ClassBPosition)
        {
            to.Add("radio", from["radio"].Number + (from["itdma"].Flag == true ? AisTerms.Itdma : 0));
        }
        else if (pairing.Pgn == AisPgns.ClassAStatic)
        {
            to.Add("eta", Eta(from["eta_date"].Number, from["eta_time"].Number));
            to.Add("draught", AisValues.Draught(from["draught"].Number));
        }

        return _maker.Emit(cause, emitter);
    }

    private static void AddMotion(Fields from, Fields to)
    {
        to.Add("speed", AisValues.Knots(from["speed"].Number));
        to.Add("course", AisValues.Degrees(from["course"].Number));
        to.Add("heading", AisValues.Degrees(AisPgns.HeadingIn(from)));
        to.Add("turn", AisPgns.TurnIn(from) / Units.Degree * 60);
    }

    /// <summary>AIS gives the distances from the antenna to both ends. Where its place is unknown, the whole size is one of them.</summary>
    private static (double Near, double Far) Sides(double? size, double? toNear, int most)
    {
        var near = Math.Round(toNear <= size ? toNear.Value : 0);
        return (Math.Min(near, most), Math.Min(Math.Round(size ?? 0) - near, most));
    }

    // A part that is unknown has its "not available" code.
    private static string Eta(double? days, double? seconds) =>
        (Values.DateAndTime(days > 0 ? days : null, 0)?.ToString("MM-dd", CultureInfo.InvariantCulture) ?? "00-00")
        + (Values.DateAndTime(0, seconds < 86400 ? seconds : null)?.ToString("'T'HH:mm'Z'", CultureInfo.InvariantCulture) ?? "T24:60Z");
}
