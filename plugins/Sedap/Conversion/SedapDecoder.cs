using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Decodes one endpoint's messages, and says whom their readings are about.</summary>
/// <param name="ownUnit">The sender that is our own boat, or null for the first to tell of itself.</param>
internal sealed class SedapDecoder(string? ownUnit) : IDecoder
{
    /// <summary>How long a unit's position serves as the origin of its relative contacts.</summary>
    private static readonly TimeSpan OriginLifetime = TimeSpan.FromSeconds(10);

    private readonly RecentTable<string, (Value Position, Moment At)> _units = new(256);
    private string? _first;

    private string? Own => ownUnit ?? _first;

    public Verdict Decode(in Message message, Record record)
    {
        var line = Line.Of(message.Bytes);
        if (Codec.Decode(line, record) is { IsPass: false } refused)
        {
            return refused;
        }

        if (Codec.HasSlipped(record))
        {
            return Verdict.Pass;
        }

        var (fields, readings, sender) = (record.Fields, record.Readings, record.Fields["sender"].Text ?? "");
        var position = Readings.Position(fields["lat"].Number, fields["lon"].Number);
        switch (record.Type)
        {
            case "OWNUNIT" when !position.IsNull:
                _units.Set(sender, (position, Moment.Of(message)));
                _first ??= sender;
                readings.Context = sender == Own ? null : $"units.{Tame(sender)}";
                readings[Reading.Position] = position;
                readings[Reading.DateTime] = Readings.Time(line.Time);
                readings[Reading.AntennaAltitude] = fields["altitude"];
                OwnShip.ReadMotion(fields, readings);
                break;
            case "CONTACT" when fields["delete"].Flag != true:
                readings.Context = fields["mmsi"].Number is > 0 and var mmsi ? $"vessels.urn:mrn:imo:mmsi:{mmsi:000000000}" : ContactOf(sender, fields["id"].Text);
                readings[Reading.Position] = position.IsNull ? Locate(sender, fields, Moment.Of(message)) : position;
                OwnShip.ReadMotion(fields, readings);
                break;
            case "METEO":
                readings.Context = fields["reference"].Text is { } contact ? ContactOf(sender, contact)
                    : Own is not null && sender != Own ? $"units.{Tame(sender)}"
                    : null;
                OwnShip.ReadWeather(fields, readings);
                break;
        }

        return Verdict.Pass;
    }

    private static string ContactOf(string sender, string? id) => $"contacts.{Tame(sender)}-{Tame(id ?? "")}";

    private static string Tame(string text) => string.Concat(text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));

    private Value Locate(string sender, Fields fields, Moment now) =>
        (fields["x"].Number, fields["y"].Number) is ({ } east, { } north) && _units.TryGet(sender, out var unit) && now.Since(unit.At) <= OriginLifetime
            ? Earth.Offset(unit.Position, north, east)
            : default;
}
