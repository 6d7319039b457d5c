using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>Decodes one bus, and joins what it sends in halves: latitude with longitude, and time with date.</summary>
internal sealed class DatagramDecoder : IDecoder
{
    private static readonly TimeSpan HalfLifetime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FineLifetime = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan DateLifetime = TimeSpan.FromMinutes(1);

    /// <summary>A receiver that says it has no fix may go on sending its last position, and says so less often.</summary>
    private static readonly TimeSpan NoFixLifetime = TimeSpan.FromSeconds(15);

    private (double Degrees, Moment At)? _latitude;
    private (TimeOnly Time, Moment At)? _time;
    private (DateOnly Date, Moment At)? _date;
    private (byte Command, Moment At)? _noFix;
    private (double Value, Moment At)? _fineTemperature;
    private (double Value, Moment At)? _wholeLog;

    public Verdict Decode(in Message message, Record record)
    {
        var datagram = message.Bytes;
        (record.Protocol, record.Type) = (SeaTalkProtocol.ProtocolName, Convert.ToHexString(datagram[..1]));
        if (DatagramTable.Find(datagram) is not { } layout)
        {
            record.Fields.Add(Record.Raw, BitConverter.ToString(datagram.ToArray()).Replace('-', ' '));
            return DatagramTable.IsShort(datagram) ? Verdict.Drop(DropReasons.Malformed) : Verdict.Pass;
        }

        if (!layout.TryDecode(datagram, record.Fields))
        {
            _latitude = datagram[0] is 0x50 or 0x51 ? null : _latitude;
            return Verdict.Drop(DropReasons.OutOfRange);
        }

        var now = Moment.Of(message);
        layout.Read?.Invoke(record.Fields, record.Readings);
        JoinPosition(datagram[0], record, now);
        JoinTime(datagram[0], record, now);
        PreferFineForms(datagram[0], record.Readings, now);
        WithholdWithoutFix(datagram[0], record.Readings, now);
        return Verdict.Pass;
    }

    // A latitude serves only the longitude that follows it, so a lost half costs one position and never mixes two.
    private void JoinPosition(byte command, Record record, Moment now)
    {
        if (command == 0x51 && _latitude is { } latitude && now.Since(latitude.At) <= HalfLifetime)
        {
            record.Readings[Reading.Position] = Readings.Position(latitude.Degrees, record.Fields["lon"].Number);
        }

        _latitude = command switch { 0x50 => (record.Fields["lat"].Number!.Value, now), 0x51 => null, _ => _latitude };
    }

    private void JoinTime(byte command, Record record, Moment now)
    {
        if (command == 0x54)
        {
            // Once the time has passed midnight, the date that came before it may be either day's.
            var time = TimeOnly.Parse(record.Fields["time"].Text!, CultureInfo.InvariantCulture);
            _date = time < _time?.Time || (_time is null && time.ToTimeSpan() < DateLifetime) ? null : _date;
            _time = (time, now);
            record.Readings[Reading.TimeOfDay] = time.ToTimeSpan().TotalSeconds;
        }
        else if (command == 0x56)
        {
            _date = (DateOnly.Parse(record.Fields["date"].Text!, CultureInfo.InvariantCulture), now);
        }

        // Likewise, a date that follows the day's last seconds may already be the next day's.
        if (command is 0x54 or 0x56 && _time is { } clock && _date is { } calendar && now.Since(clock.At) <= HalfLifetime
            && now.Since(calendar.At) <= DateLifetime
            && (command == 0x54 || clock.Time < new TimeOnly(23, 59, 58)))
        {
            record.Readings[Reading.DateTime] = Readings.Time(calendar.Date.ToDateTime(clock.Time, DateTimeKind.Utc));
        }
    }

    // An instrument sends some values twice, for old displays and new, and the reading must not jump between the two.
    private void PreferFineForms(byte command, Readings readings, Moment now)
    {
        const double LargestOldLog = 6553.5 * Units.NauticalMile;
        var (temperature, log) = (readings[Reading.WaterTemperature].Number, readings[Reading.Log].Number);
        switch (command)
        {
            case 0x27:
                _fineTemperature = (temperature!.Value, now);
                break;
            case 0x25:
                _wholeLog = (log!.Value, now);
                break;
            case 0x23 when _fineTemperature is { } fine && now.Since(fine.At) <= FineLifetime && fine.Value - temperature is > -1 and < 1:
                readings[Reading.WaterTemperature] = fine.Value;
                break;
            case 0x22 when _wholeLog is { Value: > LargestOldLog } whole && now.Since(whole.At) <= FineLifetime:
                readings[Reading.Log] = default;
                break;
        }
    }

    private void WithholdWithoutFix(byte command, Readings readings, Moment now)
    {
        var quality = readings[Reading.FixQuality].Text;

        // Satellites in sight undo a count of none, but not the receiver's own word that it has no fix.
        var isBack = quality is not null || (_noFix?.Command == 0x57 && readings[Reading.Satellites].Number >= 3);
        _noFix = quality == Reading.NoFix ? (command, now) : isBack ? null : _noFix;
        if (_noFix is { } lost && now.Since(lost.At) <= NoFixLifetime)
        {
            _latitude = null;
            readings[Reading.Position] = readings[Reading.SpeedOverGround] = readings[Reading.CourseMagnetic] = default;
        }
    }
}
