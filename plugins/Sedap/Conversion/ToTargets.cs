using System.Buffers;
using Marine.Nmea;
using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Shows contacts, and units other than our own, on a plotter: by AIS if they have an MMSI, and otherwise as radar targets.</summary>
[Extension("sedap-to-nmea0183", For = "nmea0183/sedap")]
internal sealed class ToTargets(IPlugins plugins) : IRecordConverter
{
    private const double FastestAisKnots = 102.2;

    /// <summary>As often as a ship gives its name.</summary>
    private static readonly TimeSpan BetweenNames = TimeSpan.FromMinutes(6);

    private readonly RecentTable<string, bool> _isOwnUnit = new(256);
    private readonly RecentTable<double, (string Name, Moment At)> _named = new(4096);
    private readonly SentenceWriter _writer = new();
    private TargetNumbers? _numbers;
    private ICarrier? _ais;

    public string From => SedapProtocol.ProtocolName;

    public string Target => Sentence.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var (fields, position) = (record.Fields, record.Readings[Reading.Position]);
        var sender = fields["sender"].Text ?? "";
        if (record.Type == "OWNUNIT" && !position.IsNull)
        {
            _isOwnUnit.Set(sender, record.Readings.Context is null);
        }

        if (record.Type != "CONTACT" && (record.Type != "OWNUNIT" || record.Readings.Context is null))
        {
            return Verdict.Pass;
        }

        if (Codec.HasSlipped(record))
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        var isLost = fields["delete"].Flag == true;
        if (fields["mmsi"].Number is > 0 and var mmsi && !isLost && !position.IsNull)
        {
            return EmitAis(mmsi, fields, position, cause, emitter);
        }

        // A sender that has never given its own position measures from ours.
        var isFromUs = !_isOwnUnit.TryGet(sender, out var isOwn) || isOwn;
        var offset = isFromUs && (fields["x"].Number, fields["y"].Number) is ({ } x, { } y) ? (x, y) : default((double East, double North)?);
        if (!isLost && position.IsNull && offset is null)
        {
            return Verdict.Drop(DropReasons.NoConversion);
        }

        var contact = (sender, fields["id"].Text ?? "");
        _numbers ??= new();
        return (isLost ? _numbers.Release(contact) : _numbers.Lend(contact, Moment.Of(cause))) is { } number
            ? EmitRadar(number, fields, isLost ? Readings.Position(fields["lat"].Number, fields["lon"].Number) : position, offset, cause, emitter)
            : Verdict.Drop(isLost ? DropReasons.NoConversion : Reasons.TooManyTargets);
    }

    private Verdict EmitRadar(int number, Fields fields, Value position, (double East, double North)? offset, in Message cause, Emitter emitter)
    {
        var (name, isLost) = (Names.ForPlotter(fields["name"].Text) ?? "", fields["delete"].Flag == true);
        var status = isLost ? "L" : "T";
        if (!position.IsNull || isLost)
        {
            _writer.Begin("RATLL").Whole(number, digits: 2).Position(position["latitude"].Number, position["longitude"].Number).Text(name);
            AddTime(cause.Time).Text(status).Empty();
            Flush(cause, emitter);
        }

        if (offset is not null || (isLost && position.IsNull))
        {
            var (distance, bearing) = offset is var (east, north) ? (double.Hypot(east, north), Math.Atan2(east, north)) : default((double?, double?));
            _writer.Begin("RATTM").Whole(number, digits: 2).Number(distance / Units.NauticalMile, decimals: 3).Bearing(OwnShip.Bearing(bearing)).Text("T")
                .Number(fields["speed"].Number / Units.Knot).Bearing(fields["course"].Number).Text("T").Empty().Empty().Text("N").Text(name).Text(status).Empty();
            AddTime(cause.Time).Text("R");
            Flush(cause, emitter);
        }

        return Verdict.Consumed;
    }

    private SentenceWriter AddTime(DateTime time) => time == default ? _writer.Empty() : _writer.Time(time);

    private void Flush(in Message cause, Emitter emitter)
    {
        _writer.End();
        emitter.Emit(cause with { Bytes = _writer.Written.Span, Protocol = plugins.FindProtocol(Target)!, Tags = default });
        _writer.Clear();
    }

    private Verdict EmitAis(double mmsi, Fields fields, Value position, in Message cause, Emitter emitter)
    {
        Fields report = new()
        {
            { "mmsi", mmsi },
            { "lat", position["latitude"] },
            { "lon", position["longitude"] },
            { "speed", fields["speed"].Number / Units.Knot is { } knots ? Math.Min(knots, FastestAisKnots) : default(double?) },
            { "course", OwnShip.Round(fields["course"].Number, 1) % 360 },
            { "heading", OwnShip.Round(fields["heading"].Number, 0) % 360 },
        };
        var (verdict, now) = (EmitPayload("1", report, cause, emitter), Moment.Of(cause));
        if (Names.ForPlotter(fields["name"].Text) is { } name && (!_named.TryGet(mmsi, out var last) || last.Name != name || now.Since(last.At) >= BetweenNames))
        {
            _named.Set(mmsi, (name, now));
            emitter.Count(EmitPayload("5", new() { { "mmsi", mmsi }, { "shipname", name } }, cause, emitter));
        }

        return verdict;
    }

    private Verdict EmitPayload(string type, Fields fields, in Message cause, Emitter emitter)
    {
        _ais ??= plugins.Create<ICarrier>().FirstOrDefault(carrier => carrier.Inner.Name == "ais");
        if (_ais is null)
        {
            return Verdict.Drop(DropReasons.NoConversion);
        }

        var (record, payload) = (new Record { Type = type }, new ArrayBufferWriter<byte>());
        foreach (var (name, value) in fields)
        {
            record.Fields.Add(name, value);
        }

        return _ais.Inner.Encode(record, payload) is { IsPass: false } refused
            ? refused
            : _ais.Wrap(cause with { Bytes = payload.WrittenSpan, Protocol = _ais.Inner, Tags = default }, emitter);
    }
}
