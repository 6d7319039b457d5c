using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using static Marine.Plugins.Sedap.Conversion.OwnShip;

namespace Marine.Plugins.Sedap.Conversion;

/// <summary>Makes a CONTACT of each AIS position, with the name and size that the ship has given, and deletes it when the ship falls silent.</summary>
[Extension("ais-to-sedap", For = "sedap/ais")]
internal sealed class FromAis(IPlugins plugins) : IRecordConverter
{
    private const int MostShips = 50_000;

    /// <summary>A ship at anchor reports every three minutes, so this is three reports missed.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromMinutes(10);

    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromMinutes(1);

    private readonly Dictionary<int, Ship> _ships = [];
    private Moment _swept;

    public string From => "ais";

    public string Target => SedapProtocol.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var (fields, readings) = (record.Fields, record.Readings);
        DeleteSilent(cause, emitter);
        if (fields["own"].Flag == true || fields["mmsi"].Number is not (> 0 and < 1e9 and var number))
        {
            return Verdict.Pass;
        }

        var mmsi = (int)number;
        var ship = _ships.GetValueOrDefault(mmsi) ?? new Ship();
        if (_ships.Count < MostShips)
        {
            _ships[mmsi] = ship;
        }

        ship.Heard = Moment.Of(cause);
        ship.Name = Names.ForLine(fields["shipname"].Text ?? fields["name"].Text) is { } name && record.Type is not ("6" or "8") ? name : ship.Name;
        ship.Length = fields["to_bow"].Number + fields["to_stern"].Number is > 0 and var length ? length : ship.Length;
        ship.Width = fields["to_port"].Number + fields["to_starboard"].Number is > 0 and var width ? width : ship.Width;
        if (readings[Reading.Position] is not { IsNull: false } position)
        {
            return record.Type is "5" or "24" ? Verdict.Consumed : Verdict.Pass;
        }

        ship.Shown = (Round(position["latitude"].Number, 7), Round(position["longitude"].Number, 7));
        Fields contact = new()
        {
            { "id", $"{mmsi:D9}" },
            { "delete", false },
            { "lat", ship.Shown.Value.Lat },
            { "lon", ship.Shown.Value.Lon },
            { "altitude", fields["alt"] },
            { "speed", Round(readings[Reading.SpeedOverGround].Number) },
            { "course", Bearing(readings[Reading.CourseTrue].Number) },
            { "heading", Bearing(readings[Reading.HeadingTrue].Number) },
            { "width", ship.Width },
            { "length", ship.Length },
            { "name", ship.Name },
            { "source", "A" },
            { "mmsi", mmsi },
        };
        return emitter.Emit(plugins.FindProtocol(Target)!, "CONTACT", contact, cause);
    }

    private void DeleteSilent(in Message cause, Emitter emitter)
    {
        var now = Moment.Of(cause);
        if (now.Since(_swept) < BetweenSweeps)
        {
            return;
        }

        _swept = now;
        foreach (var (mmsi, ship) in _ships)
        {
            if (now.Since(ship.Heard) > Silence && _ships.Remove(mmsi) && ship.Shown is var (lat, lon))
            {
                emitter.Emit(plugins.FindProtocol(Target)!, "CONTACT", new() { { "id", $"{mmsi:D9}" }, { "delete", true }, { "lat", lat }, { "lon", lon } }, cause);
            }
        }
    }

    private sealed class Ship
    {
        public Moment Heard { get; set; }

        /// <summary>Where it was last reported. The specification wants a position even in a deletion.</summary>
        public (double? Lat, double? Lon)? Shown { get; set; }

        public string? Name { get; set; }

        public double? Length { get; set; }

        public double? Width { get; set; }
    }
}
