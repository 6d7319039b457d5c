using System.Globalization;
using Marine.Plugins.Nmea2000.Pgns;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000.Conversion;

/// <summary>Makes the PGN that reports an AIS message.</summary>
[Extension("ais-to-nmea2000", For = "nmea2000/ais")]
internal sealed class FromAis(IPlugins plugins, TimeProvider clock) : IRecordConverter
{
    private const int HighestShipType = 252;

    private readonly Maker _maker = new(plugins.FindProtocol(Nmea2000Protocol.ProtocolName));

    public string From => AisTerms.Ais;

    public string Target => Nmea2000Protocol.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var from = record.Fields;
        if (Array.Find(AisTerms.Pairings, pairing => pairing.Types.Contains(record.Type) && pairing.Part == from["part"].Text) is not { } pairing)
        {
            return Verdict.Pass;
        }

        var to = _maker.Begin(pairing.Type);
        foreach (var name in pairing.Shared)
        {
            to.Add(name, (name, from[name].Number) is ("status", 15) or ("shiptype", > HighestShipType) ? default : from[name]);
        }

        var channel = from["channel"].Text switch { "A" => 0, "B" => 1, _ => (int?)null };
        to.Add("message_type", int.Parse(record.Type, CultureInfo.InvariantCulture));
        to.Add("transceiver", from["own"].Flag == true ? channel + 2 ?? 4 : channel ?? 0);
        to.Add("mothership_mmsi", from["mothership_mmsi"]);
        if (pairing.Moves)
        {
            // A ship that only says which way it turns has given no rate.
            to.Add("speed", from["speed"].Number * Units.Knot);
            to.Add("course", from["course"].Number * Units.Degree);
            to.Add("heading", from["heading"].Number * Units.Degree);
            to.Add("turn", from["turn"].Number * Units.Degree / 60);
        }

        if (pairing.HasSize)
        {
            AddSize(from, to);
        }

        if (pairing.Pgn == AisPgns.ClassBPosition)
        {
            to.Add("radio", from["radio"].Number % AisTerms.Itdma);
            to.Add("itdma", from["radio"].Number >= AisTerms.Itdma);
        }
        else if (pairing.Pgn == AisPgns.ClassAStatic)
        {
            AddEta(from["eta"].Text, cause.Time.Year >= 2000 ? cause.Time : clock.GetUtcNow().UtcDateTime, to);
            to.Add("draught", from["draught"]);
        }

        return _maker.Emit(cause, emitter);
    }

    // With nothing to the bow or to port, a ship gives its size and not its antenna's place.
    private static void AddSize(Fields from, Fields to)
    {
        var (length, beam) = (from["to_bow"].Number + from["to_stern"].Number, from["to_port"].Number + from["to_starboard"].Number);
        var isPlaced = from["to_bow"].Number > 0 || from["to_port"].Number > 0;
        to.Add("length", length > 0 ? length : null);
        to.Add("beam", beam > 0 ? beam : null);
        to.Add("from_starboard", isPlaced ? from["to_starboard"] : default);
        to.Add("from_bow", isPlaced ? from["to_bow"] : default);
    }

    /// <summary>AIS has no year, so it is the one that puts the date nearest to today.</summary>
    private static void AddEta(string? eta, DateTime today, Fields to)
    {
        if (eta?.TrimEnd('Z').Split('-', 'T', ':').Select(part => int.Parse(part, CultureInfo.InvariantCulture)).ToArray() is not [var month, var day, var hour, var minute])
        {
            return;
        }

        var dates = Enumerable.Range(today.Year - 1, 3).Where(year => year < 9999 && month > 0 && day > 0 && day <= DateTime.DaysInMonth(year, month))
            .Select(year => (DateOnly?)new DateOnly(year, month, day));
        to.Add("eta_date", Values.Days(dates.MinBy(date => Math.Abs(date!.Value.DayNumber - DateOnly.FromDateTime(today).DayNumber))));
        to.Add("eta_time", hour < 24 && minute < 60 ? (3600 * hour) + (60 * minute) : default(Value));
    }
}
