using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Subsea.Hpr400;

/// <summary>Makes the sentences that the same system sends when it is set to NMEA 0183.</summary>
[Extension("hpr400-to-nmea0183", For = "nmea0183/hpr400")]
internal sealed class ToSentences(IPlugins plugins) : IRecordConverter
{
    private readonly SentenceWriter _writer = new();

    public string From => HprProtocol.ProtocolName;

    public string Target => Sentence.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        _writer.Clear();
        switch (record.Type)
        {
            case "1" when record.Fields.Text("tp_code") is not null:
                WritePosition(record.Fields, cause.Time);
                break;
            case "2":
                WriteLblPosition(record.Fields);
                break;
            default:
                return Verdict.Drop(DropReasons.NoConversion);
        }

        emitter.Emit(cause with { Bytes = _writer.Written.Span, Protocol = plugins.FindProtocol(Target)!, Tags = default });
        return Verdict.Consumed;
    }

    private static string? ErrorOf(Fields fields) => (int)fields.Number("reply_status")! switch
    {
        0 => null,
        var status when (status & 3) is > 0 and var pulse => pulse == 1 ? "NRy" : $"Mi{pulse}",
        var status when (status & 0x04) != 0 => "AmX",
        var status when (status & 0x08) != 0 => "AmY",
        var status when (status & 0x10) != 0 => "Rej",
        var status when (status & 0x20) != 0 => fields.Text("diagnostic_text") switch { "VRU error" => "VRU", "gyro error" => "GYR", _ => "ATT" },
        _ => "???",
    };

    private static double? Metres(Fields fields, string name, bool isKnown = true) => isKnown && fields.Number(name) is > -1e8 and < 1e8 and var metres ? metres : null;

    // The telegram has no time, so the sentence has that of its arrival, where there is one.
    private void WritePosition(Fields fields, DateTime arrival)
    {
        var error = ErrorOf(fields) ?? (Metres(fields, "x_pos") is null || Metres(fields, "y_pos") is null ? "???" : null);
        var isGood = error is null;
        _writer.Begin("PSIMSSB");
        _ = arrival == default ? _writer.Empty() : _writer.Time(arrival);
        _writer.Text(fields.Text("tp_code")).Text(isGood ? "A" : "V").Text(error)
            .Text("C").Text(fields["is_north_oriented"].Flag == true ? "E" : "H").Text("M")
            .Number(Metres(fields, "x_pos", isGood), 2).Number(Metres(fields, "y_pos", isGood), 2).Number(Metres(fields, "z_pos", isGood), 2).Number(Metres(fields, "stand_dev", isGood), 2);

        var (kind, first, second) = Metres(fields, "transponder_heading", isGood) is { } heading ? ("C", heading, null)
            : Metres(fields, "x_inclination", isGood) is { } tilt ? ("I", tilt, Metres(fields, "y_inclination"))
            : Metres(fields, "transponder_depth", isGood) is { } depth ? ("D", depth, null)
            : ("N", default(double?), default(double?));
        _writer.Text(kind).Number(first, 2).Number(second, 2).End();
    }

    private void WriteLblPosition(Fields fields)
    {
        var (status, item) = ((int)fields.Number("pos_status")!, (int)fields.Number("pos_type")! & 0x7F);
        var isKnown = status < HprLayouts.FirstFailure;
        _writer.Begin("PSIMLBP").Text(fields.Text("time")?[11..].Replace(":", "", StringComparison.Ordinal)).Whole((int?)fields.Number("tp_array"))
            .Text(item == 0 ? "Ve" : item <= 16 ? $"R{item}" : $"T{item - 16}")
            .Text(status switch { 0 => "A", 1 => "RES", 2 => "NVC", 3 or 17 => "NOC", 16 => "FER", 19 => "NG1", _ => "CER" })
            .Text(fields["is_utm"].Flag == true ? "U" : "C")
            .Number(Metres(fields, "pos_north", isKnown), 2).Number(Metres(fields, "pos_east", isKnown), 2).Number(Metres(fields, "depth", isKnown && status != 2), 2)
            .Number(Metres(fields, "hor_err_ellipse_major", isKnown), 2).Number(Metres(fields, "hor_err_ellipse_minor", isKnown), 2)
            .Number(Metres(fields, "hor_err_ellipse_direction", isKnown)).Empty().End();
    }
}
