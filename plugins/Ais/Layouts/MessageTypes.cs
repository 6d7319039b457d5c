using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Ais.AisFields;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Ais.Layouts;

/// <summary>Types 1 to 27 of ITU-R M.1371, with the names and units of gpsd's JSON.</summary>
internal sealed class MessageTypes
{
    public const int TypeBits = 6;

    private static readonly BitField Speed = Number("speed", 10, scale: 0.1, unavailable: 1023);
    private static readonly BitField Course = Bearing("course", 12, unavailable: 3600, scale: 0.1);
    private static readonly BitField Heading = Bearing("heading", 9, unavailable: 511);
    private static readonly BitField Second = Number("second", 6, unavailable: 60);
    private static readonly BitField Status = Code("status", 4, Meanings.Status, usual: 15);
    private static readonly BitField ShipName = Text("shipname", 20);
    private static readonly BitField ShipType = Code("shiptype", 8, Meanings.ShipType);
    private static readonly BitField Epfd = Code("epfd", 4, Meanings.FixDevice);
    private static readonly BitField Dte = Number("dte", 1).Usually(1);
    private static readonly BitField Destination = Number("dest_mmsi", 30).Required();
    private static readonly BitLayout Fix = new(Flag("accuracy"), Longitude("lon", 28, perDegree: 600_000), Latitude("lat", 27, perDegree: 600_000));
    private static readonly BitLayout Dimensions = new(Number("to_bow", 9), Number("to_stern", 9), Number("to_port", 6), Number("to_starboard", 6));
    private static readonly BitLayout Addressing = new(Number("seqno", 2), Destination, Flag("retransmit"), Spare(1));
    private static readonly BitLayout Area = new(CoarsePosition("ne_"), CoarsePosition("sw_"));
    private static readonly BitLayout ClassBMotion = new(Number("reserved", 8), Speed, Fix, Course, Heading, Second);

    private static readonly BitLayout PartB = new(
        ShipType,
        new VendorField(),
        Text("callsign", 7),
        When(IsTender, Number("mothership_mmsi", 30)),
        When(fields => !IsTender(fields), Dimensions),
        Epfd,
        Spare(2));

    private static readonly BitLayout SlotBinary = new(
        Flag("addressed"),
        Flag("structured"),
        new FlaggedField("addressed", "dest_mmsi", Destination),
        new FlaggedField("structured", "app_id", Number("app_id", 16)));

    private readonly BitLayout[] _layouts;

    public MessageTypes(IReadOnlyList<AisApplication> applications) => _layouts =
    [
        .. Enumerable.Range(0, 1 << TypeBits)
            .Select(type => new BitLayout([Number("repeat", 2), Number("mmsi", 30).Required(), .. FieldsOf(type, applications)])),
    ];

    /// <summary>The layout of all that follows the type.</summary>
    public BitLayout this[int type] => _layouts[type];

    public static bool EndsInData(int type) => type is 0 or 6 or 8 or 17 or 25 or 26 or > 27;

    /// <summary>The most bits that the radio sends of a type. A 25 should fit one slot, but real ones do not always.</summary>
    public static int LongestOf(int type) => type switch { 17 => 816, 26 => 1064, _ => 1008 };

    private static BitField[] FieldsOf(int type, IReadOnlyList<AisApplication> applications) => type switch
    {
        // Class A position report.
        1 or 2 or 3 => [Status, new TurnField(), Speed, Fix, Course, Heading, Second, Number("maneuver", 2), Spare(3), Flag("raim"), Number("radio", 19)],

        // Base station report, and the answer to a question about the time.
        4 or 11 => [DateAndTime("timestamp"), Fix, Epfd, Spare(10), Flag("raim"), Number("radio", 19)],

        // Class A static and voyage data.
        5 =>
        [
            Number("ais_version", 2),
            Number("imo", 30, unavailable: 0),
            Text("callsign", 7),
            ShipName,
            ShipType,
            Dimensions,
            Epfd,
            MonthToMinute("eta"),
            Number("draught", 8, scale: 0.1, unavailable: 0),
            Text("destination", 20),
            Dte,
            Spare(1),
        ],

        // Binary messages, addressed and broadcast.
        6 => [Addressing, new ApplicationField(type, applications)],
        8 => [Spare(2), new ApplicationField(type, applications)],

        // Acknowledgements of types 6 and 12.
        7 or 13 => [Spare(2), Acknowledged(1), Optional(Acknowledged(2), Optional(Acknowledged(3), Optional(Acknowledged(4))))],

        // Search-and-rescue aircraft.
        9 =>
        [
            Number("alt", 12, unavailable: 4095),
            Number("speed", 10, unavailable: 1023),
            Fix,
            Course,
            Second,
            Number("regional", 8),
            Dte,
            Spare(3),
            Flag("assigned"),
            Flag("raim"),
            Number("radio", 20),
        ],

        // A question about the time.
        10 => [Spare(2), Destination, Spare(2)],

        // Safety texts, addressed and broadcast.
        12 => [Addressing, RestAsText("text")],
        14 => [Spare(2), RestAsText("text")],

        // Interrogation.
        15 => [Spare(2), Station(1), Request("1_1"), Optional(Spare(2), Request("1_2"), Spare(2), Optional(Station(2), Request("2_1"), Spare(2)))],

        // Assignment of slots.
        16 => [Spare(2), Assignment(1), Optional(Assignment(2))],

        // Differential corrections, as RTCM 2 words without their parity.
        17 => [Spare(2), CoarsePosition(""), Spare(5), Data()],

        // Class B position report.
        18 =>
        [
            ClassBMotion,
            Number("regional", 2),
            Flag("cs"),
            Flag("display"),
            Flag("dsc"),
            Flag("band"),
            Flag("msg22"),
            Flag("assigned"),
            Flag("raim"),
            Number("radio", 20),
        ],

        // Class B position report with static data.
        19 => [ClassBMotion, Number("regional", 4), ShipName, ShipType, Dimensions, Epfd, Flag("raim"), Dte, Flag("assigned"), Spare(4)],

        // Reservation of slots.
        20 => [Spare(2), Reservation(1), Optional(Reservation(2), Optional(Reservation(3), Optional(Reservation(4))))],

        // Aid to navigation.
        21 =>
        [
            Code("aid_type", 5, Meanings.AidType),
            new LongNameField(
                betweenBits: 109,
                Fix,
                Dimensions,
                Epfd,
                Second,
                Flag("off_position"),
                Number("regional", 8),
                Flag("raim"),
                Flag("virtual_aid"),
                Flag("assigned"),
                Spare(1)),
        ],

        // Channel management.
        22 =>
        [
            Spare(2),
            Number("channel_a", 12),
            Number("channel_b", 12),
            Number("txrx", 4),
            Flag("power"),
            new LateChoiceField("addressed", bits: 70, whenSet: new BitLayout(Number("dest1", 30), Spare(5), Number("dest2", 30), Spare(5)), otherwise: Area),
            Flag("band_a"),
            Flag("band_b"),
            Number("zonesize", 3),
            Spare(23),
        ],

        // Group assignment.
        23 => [Spare(2), Area, Code("stationtype", 4, Meanings.StationType), ShipType, Spare(22), Number("txrx", 2), Number("interval", 4), Number("quiet", 4), Spare(6)],

        // Class B static data, in two messages.
        24 => [Word("part", 2, "A", "B", "C", "D"), Choice(fields => fields["part"].Text switch { "A" or "a" => ShipName, "B" or "b" => PartB, _ => Data() })],

        // Binary messages in one slot and in several.
        25 => [SlotBinary, Data()],
        26 => [SlotBinary, Data(followedBy: 20), Number("radio", 20)],

        // Position report for satellites.
        27 =>
        [
            Flag("accuracy"),
            Flag("raim"),
            Status,
            CoarsePosition(""),
            Number("speed", 6, unavailable: 63),
            Bearing("course", 9, unavailable: 511),
            Flag("gnss"),
            Spare(1),
        ],

        _ => [Data()],
    };

    // A tender's MMSI starts with 98, and it gives its mother ship's in place of its size.
    private static bool IsTender(Fields fields) => Stations.IsTender((int)(fields["mmsi"].Number ?? 0));

    private static BitLayout CoarsePosition(string prefix) => new(Longitude($"{prefix}lon", 18, perDegree: 600), Latitude($"{prefix}lat", 17, perDegree: 600));

    private static NumberField Station(int n) => Number($"mmsi{n}", 30);

    private static BitLayout Acknowledged(int n) => new(Station(n), Number($"seqno{n}", 2));

    private static BitLayout Request(string n) => new(Number($"type{n}", 6), Number($"offset{n}", 12));

    private static BitLayout Assignment(int n) => new(Station(n), Number($"offset{n}", 12), Number($"increment{n}", 10));

    private static BitLayout Reservation(int n) => new(Number($"offset{n}", 12), Number($"number{n}", 4), Number($"timeout{n}", 3), Number($"increment{n}", 11));
}
