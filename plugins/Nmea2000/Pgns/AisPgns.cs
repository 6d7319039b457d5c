using Marine.Nmea.Ais;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using static Marine.Plugins.Nmea2000.Pgns.Field;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>AIS reports. Their fields have the names of <c>ais</c> records, and NMEA 2000's units.</summary>
internal static class AisPgns
{
    public const int ClassAPosition = 129038;
    public const int ClassBPosition = 129039;
    public const int ClassBExtended = 129040;
    public const int AidToNavigation = 129041;
    public const int ClassAStatic = 129794;
    public const int ClassBName = 129809;
    public const int ClassBDetails = 129810;

    private const byte Padding = (byte)'@';

    /// <summary>AIS's 708.7° a minute, with room for rounding.</summary>
    private const double FastestTurn = 0.207;

    private static readonly Field[] Fix = [Longitude(), Latitude(), Flag("accuracy"), Flag("raim"), Raw("second", 6, usual: 60)];
    private static readonly Field[] Motion = [Bearing("course"), Number("speed", 16, scale: 0.01)];
    private static readonly Field[] Size = [Metres("length"), Metres("beam"), Metres("from_starboard"), Metres("from_bow")];
    private static readonly Field Radio = Raw("radio", 19);
    private static readonly Field Transceiver = Code("transceiver", 5, "heard-on-a", "heard-on-b", "sent-on-a", "sent-on-b", "own-not-sent");
    private static readonly Field ShipName = Text("shipname", 20, Padding);
    private static readonly Field CallSign = Text("callsign", 7, Padding);
    private static readonly Field ShipType = Number("shiptype", 8);
    private static readonly Field Epfd = Raw("epfd", 4);
    private static readonly Field Dte = Raw("dte", 1, usual: 1);

    public static Layout[] All { get; } =
    [
        Report(ClassAPosition, type: 1, shortest: 26,
        [
            .. Fix, .. Motion, Radio, Transceiver, Bearing("heading"), Signed("turn", 16, scale: 1e-3 / 32),
            Number("status", 4), Raw("maneuver", 2), Reserved(2), Spare(3), Reserved(5), Sid,
        ]),
        Report(ClassBPosition, type: 18, shortest: 25,
        [
            .. Fix, .. Motion, Radio, Transceiver, Bearing("heading"), Spare(10),
            Flag("cs"), Flag("display"), Flag("dsc"), Flag("band"), Flag("msg22"), Flag("assigned"), Flag("itdma"), Reserved(7), Sid,
        ]),
        Report(ClassBExtended, type: 19, shortest: 52,
        [
            .. Fix, .. Motion, Spare(12), Reserved(4), ShipType, Bearing("heading"), Reserved(4), Epfd, .. Size, ShipName,
            Dte, Flag("assigned"), Spare(4), Transceiver, Reserved(5),
        ]),
        Report(AidToNavigation, type: 21, shortest: 26,
        [
            .. Fix, .. Size, Raw("aid_type", 5), Flag("off_position"), Flag("virtual_aid"), Flag("assigned"), Spare(1), Epfd, Reserved(3),
            Raw("regional", 8), Transceiver, Reserved(3), CountedText("name"),
        ]),
        Report(ClassAStatic, type: 5, shortest: 73,
        [
            Number("imo", 32, max: (1 << 30) - 1), CallSign, ShipName, ShipType, .. Size, Date("eta_date"), Time("eta_time"), Number("draught", 16, scale: 0.01),
            Text("destination", 20, Padding), Raw("ais_version", 2), Epfd, Dte, Reserved(1), Transceiver, Reserved(3), Sid,
        ]),
        Report(ClassBName, type: 24, shortest: 25, [ShipName, Transceiver, Reserved(3), Sid]),
        Report(ClassBDetails, type: 24, shortest: 32,
        [
            ShipType, Text("vendorid", 7, Padding), CallSign, .. Size, Mmsi("mothership_mmsi"), Reserved(2), Spare(2), Epfd, Transceiver, Reserved(3), Sid,
        ]),
    ];

    public static bool Has(int pgn) => pgn is (>= ClassAPosition and <= AidToNavigation) or ClassAStatic or ClassBName or ClassBDetails;

    public static bool IsOwn(Fields fields) => fields["transceiver"].Number is >= 2 and <= 4;

    /// <summary>Some receivers send a signed field's "not available", which is no whole degree and so no ship's heading.</summary>
    public static double? HeadingIn(Fields fields) => fields["heading"].Number is { } heading && Math.Round(heading * 1e4) != short.MaxValue ? heading : null;

    /// <summary>Some receivers work out a rate from AIS's codes for "turning" and "not available", which lie above the highest rate.</summary>
    public static double? TurnIn(Fields fields) => fields["turn"].Number is >= -FastestTurn and <= FastestTurn and var turn ? turn : null;

    private static Field Metres(string name) => Number(name, 16, scale: 0.1);

    private static Field Mmsi(string name) => Number(name, 32, max: (1 << 30) - 1);

    private static Layout Report(int pgn, int type, int shortest, Field[] fields) =>
        new(pgn, priority: pgn <= AidToNavigation ? 4 : 6, [Raw("message_type", 6, usual: type), Raw("repeat", 2), Mmsi("mmsi"), .. fields])
        {
            Shortest = shortest,
            Role = Role.Event,
            Read = pgn <= AidToNavigation ? (f, r) => ReadPosition(type, f, r) : null,
        };

    private static void ReadPosition(int type, Fields f, Readings r)
    {
        if (f["mmsi"].Number is not { } mmsi || f.Position() is not { IsNull: false } position)
        {
            return;
        }

        // In place of the second, a transponder may say that its position is typed in, reckoned or out of order.
        r.Context = IsOwn(f) && type != 21 && f["second"].Number < 60 ? null : Stations.ContextOf((int)mmsi, type);
        r[Reading.Position] = position;
        (r[Reading.SpeedOverGround], r[Reading.CourseTrue], r[Reading.HeadingTrue], r[Reading.RateOfTurn]) = (f["speed"], f["course"], HeadingIn(f), TurnIn(f));
    }
}
