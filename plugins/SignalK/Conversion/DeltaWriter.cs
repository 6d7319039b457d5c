using System.Globalization;
using System.Text;
using System.Text.Json;
using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>Writes deltas of one update each.</summary>
internal sealed class DeltaWriter
{
    private static readonly Reading ToSurface = new(Paths.ToSurface);
    private static readonly Reading ToKeel = new(Paths.ToKeel);

    private readonly JsonLine _line = new();
    private readonly RecentTable<Reading, Place> _places = new(1024);
    private readonly byte[] _stamp = new byte[32];
    private DateTime _stamped;
    private int _valuesAt;

    /// <summary>Starts a delta.</summary>
    /// <param name="context">Whom it is about, or null for our own boat.</param>
    /// <param name="label">The name of its source.</param>
    /// <param name="origin">The record that it is made from, which says more of the source.</param>
    /// <param name="time">Its time in UTC, if that is known.</param>
    public void Begin(string? context, string label, Record? origin, DateTime? time)
    {
        _line.Clear();
        _line.Add("{\"context\":"u8);
        _line.AddItem(context ?? Contexts.Own);
        _line.Add("\"updates\":[{\"source\":{\"label\":"u8);
        _line.AddItem(label);
        AddOrigin(origin);
        _line.Close("},"u8);
        if (time is { Year: >= 2000 } known)
        {
            AddTimestamp(known);
        }

        _line.Add("\"values\":["u8);
        _valuesAt = _line.Written.Length;
    }

    /// <summary>Adds a value, if there is one.</summary>
    public void Add(string path, Value value)
    {
        if (!value.IsNull)
        {
            _line.Add("{\"path\":"u8);
            _line.AddItem(path);
            _line.Add("\"value\":"u8);
            EndValue(value);
        }
    }

    public void Add(Readings readings)
    {
        var objects = 0;
        foreach (var (reading, value) in readings.Span)
        {
            if (reading.IsHidden)
            {
                AddOffset(reading == Reading.DepthOffset ? value.Number : null, readings);
            }
            else if (PlaceOf(reading) is var place && place.Opening is { } opening)
            {
                _line.Add(opening);
                EndValue(value);
            }
            else if (place.Object < 0)
            {
                Add("", new Fields(1) { { reading.Path, value } });
            }
            else if ((objects & (1 << place.Object)) == 0)
            {
                objects |= 1 << place.Object;
                AddObject(Paths.Objects[place.Object], readings);
            }
        }
    }

    /// <returns>The delta, good until the next begins; or nothing if it has no values.</returns>
    public ReadOnlySpan<byte> End()
    {
        var isEmpty = _line.Written.Length == _valuesAt;
        _line.Close("]}]}\n"u8);
        return isEmpty ? default : _line.Written;
    }

    private static Place Locate(Reading reading)
    {
        var index = Array.FindIndex(Paths.Objects, known => known.Members.Any(member => member.Reading.Equals(reading)));
        if (index >= 0 || Paths.Particulars.Contains(reading.Path))
        {
            return new(null, index);
        }

        var path = Array.Find(Paths.Moved, moved => moved.Reading.Equals(reading)).Path ?? reading.Path;
        return new([.. "{\"path\":\""u8, .. JsonEncodedText.Encode(Encoding.UTF8.GetBytes(path)).EncodedUtf8Bytes, .. "\",\"value\":"u8], 0);
    }

    private Place PlaceOf(Reading reading)
    {
        if (!_places.TryGet(reading, out var place))
        {
            _places.Set(reading, place = Locate(reading));
        }

        return place;
    }

    private void EndValue(Value value)
    {
        _line.AddItem(value);
        _line.Close("},"u8);
    }

    private void AddOrigin(Record? record)
    {
        switch (record?.Protocol)
        {
            case null or "":
                break;
            case "nmea0183":
                _line.Add("\"type\":\"NMEA0183\","u8);
                _line.AddMemberIfAny("talker", record.Talker);
                _line.AddMember("sentence", record.Type);
                break;
            case "nmea2000":
                _line.Add("\"type\":\"NMEA2000\","u8);
                _line.AddMember("src", (record.Fields["src"].Number ?? 0).ToString(CultureInfo.InvariantCulture));
                _line.AddMember("pgn", int.TryParse(record.Type, CultureInfo.InvariantCulture, out var pgn) ? pgn : 0);
                break;
            default:
                _line.AddMember("type", record.Protocol);
                _line.AddMemberIfAny("talker", record.Talker);
                break;
        }
    }

    // All that one read brings has one time.
    private void AddTimestamp(DateTime time)
    {
        if (time != _stamped)
        {
            (_stamped = time).TryFormat(_stamp, out _, "O", CultureInfo.InvariantCulture);
        }

        _line.Add("\"timestamp\":\""u8);
        _line.Add(_stamp.AsSpan(0, "2000-01-01T00:00:00.000".Length));
        _line.Add("Z\","u8);
    }

    private void AddObject((string Path, (string Name, Reading Reading)[] Members) known, Readings readings)
    {
        Fields members = [];
        foreach (var (name, reading) in known.Members)
        {
            if (readings[reading] is { IsNull: false } value)
            {
                members.Add(name, value);
            }
        }

        Add(known.Path, members);
    }

    /// <summary>The schema has a path for each sign of the offset, and apps expect the depth that follows from it.</summary>
    private void AddOffset(double? offset, Readings readings)
    {
        if (offset is { } known and not 0)
        {
            var (distance, depth) = known > 0 ? (ToSurface, Reading.DepthBelowSurface) : (ToKeel, Reading.DepthBelowKeel);
            Add(distance.Path, readings[distance].IsNull ? Math.Abs(known) : default(Value));
            Add(depth.Path, readings[depth].IsNull ? readings[Reading.DepthBelowTransducer].Number + known : null);
        }
    }

    /// <param name="Opening">All that comes before a reading's value, unless it is a member of an object.</param>
    /// <param name="Object">Which of <see cref="Paths.Objects"/> it is a member of, or −1 for the empty path.</param>
    private readonly record struct Place(byte[]? Opening, int Object);
}
