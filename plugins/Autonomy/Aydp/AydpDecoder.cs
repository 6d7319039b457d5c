using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using static Marine.Plugins.Autonomy.Aydp.AydpLayouts;

namespace Marine.Plugins.Autonomy.Aydp;

/// <summary>Decodes one source's frames. A position says nothing of its own worth, so it goes by the source's latest fix quality.</summary>
internal sealed class AydpDecoder(Frames frames) : IDecoder
{
    private static readonly TimeSpan FixLifetime = TimeSpan.FromSeconds(15);

    private (double? Type, double? Satellites, Moment At)? _fix;

    public Verdict Decode(in Message message, Record record)
    {
        var (type, fields) = (Frames.TypeOf(message.Bytes), record.Fields);
        var stamp = frames.StampOf(message.Bytes);
        (record.Protocol, record.Type) = (AydpProtocol.ProtocolName, type.ToString(CultureInfo.InvariantCulture));
        fields.Add("seconds", stamp?.Seconds);
        fields.Add("milliseconds", stamp?.Milliseconds);

        var data = frames.DataOf(message.Bytes);
        var verdict = For(type, data).Decode(data, fields);
        if (!verdict.IsPass)
        {
            return verdict;
        }

        _fix = type == FixQuality ? (fields.Number("fix"), fields.Number("satellites"), Moment.Of(message)) : _fix;
        var fix = _fix is { At: var at } && Moment.Of(message).Since(at) <= FixLifetime ? _fix : null;

        // The project's software starts at 0 N 0 E.
        var hasPosition = type == Position && _fix is not { Type: <= NoFix } && (fields.Number("lat"), fields.Number("lon")) is ({ }, { }) and not (0, 0);
        if (hasPosition || type == FixQuality)
        {
            record.Readings[Reading.Position] = fields.Position();
            record.Readings[Reading.AntennaAltitude] = fix?.Type == FlatFix ? default : fields["altitude"];
            record.Readings[Reading.FixQuality] = fix is null ? null : fix.Value.Type <= NoFix ? Reading.NoFix : FixKinds.Single;
            record.Readings[Reading.Satellites] = fix?.Satellites;
        }

        record.Readings[Reading.DateTime] = hasPosition || type == TimeSync ? Readings.Time(frames.TimeOf(message.Bytes)) : default;
        return Verdict.Pass;
    }
}
