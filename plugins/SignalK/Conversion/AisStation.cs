using System.Globalization;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>What an AIS message says of its sender, beyond the readings.</summary>
internal readonly struct AisStation(Record record, int type, int mmsi)
{
    /// <summary>Its context, or null if it is our own boat.</summary>
    public string? Context =>
        !record.Readings.Span.IsEmpty ? record.Readings.Context
        : type is not (4 or 9 or 21) && record.Fields["own"].Flag == true ? null
        : Stations.ContextOf(mmsi, type);

    public static AisStation? Of(Record record) =>
        record.Protocol == "ais" && int.TryParse(record.Type, CultureInfo.InvariantCulture, out var type)
        && type is (>= 1 and <= 5) or 9 or 18 or 19 or 21 or 24 or 27 && record.Fields["mmsi"].Number is { } mmsi
            ? new(record, type, (int)mmsi)
            : null;

    public void Describe(DeltaWriter delta)
    {
        var fields = record.Fields;
        delta.Add("", Named("mmsi", mmsi.ToString("D9", CultureInfo.InvariantCulture)));
        delta.Add("sensors.ais.class", type switch { 4 => "BASE", 21 => "ATON", 18 or 19 or 24 => "B", 9 => null, _ => "A" });
        if (type is <= 3 or 27)
        {
            delta.Add("navigation.state", AisNames.States.ElementAtOrDefault((int?)fields["status"].Number ?? -1));
        }
        else if (type is 5 or 19 or 21 or 24)
        {
            AddParticulars(fields, delta);
            AddSize(fields, delta);
        }
    }

    private static void AddParticulars(Fields fields, DeltaWriter delta)
    {
        delta.Add("", Named("name", Filled(fields["shipname"].Text ?? fields["name"].Text)));
        delta.Add("", Named("communication", Named("callsignVhf", Filled(fields["callsign"].Text))));
        delta.Add("", Named("registrations", Named("imo", fields["imo"].Number is { } imo ? FormattableString.Invariant($"IMO {imo}") : null)));
        delta.Add("design.aisShipType", Coded(fields["shiptype"], AisNames.ShipTypes));
        delta.Add("design.draft", Named("current", fields["draught"]));
        delta.Add("navigation.destination.commonName", Filled(fields["destination"].Text));
        delta.Add("atonType", Coded(fields["aid_type"], AisNames.AidTypes));
        delta.Add("offPosition", fields["second"].Number < 60 ? fields["off_position"] : default);
        delta.Add("virtual", fields["virtual_aid"]);
    }

    // With nothing to the bow or to port, a ship gives its size and not its antenna's place.
    private static void AddSize(Fields fields, DeltaWriter delta)
    {
        var (bow, port) = (fields["to_bow"].Number, fields["to_port"].Number);
        var (length, beam, isPlaced) = (bow + fields["to_stern"].Number, port + fields["to_starboard"].Number, bow > 0 || port > 0);
        delta.Add("design.length", Named("overall", length > 0 ? length : null));
        delta.Add("design.beam", beam > 0 ? beam : null);
        delta.Add("sensors.ais.fromBow", isPlaced && length > 0 ? bow : null);
        delta.Add("sensors.ais.fromCenter", isPlaced && beam > 0 ? (beam / 2) - port : null);
    }

    private static string? Filled(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    private static Value Named(string name, Value value) => value.IsNull ? default(Value) : new Fields(1) { { name, value } };

    private static Value Coded(Value code, string?[] names) =>
        names.ElementAtOrDefault((int?)code.Number ?? -1) is { } name ? new Fields(2) { { "id", code }, { "name", name } } : default(Value);
}
