using Marine.Plugins.Nmea2000.Pgns;

namespace Marine.Plugins.Nmea2000.Conversion;

/// <summary>How AIS messages and their PGNs correspond.</summary>
internal static class AisTerms
{
    public const string Ais = "ais";

    /// <summary>Type 18 keeps the choice of access scheme in the top bit of its radio state.</summary>
    public const int Itdma = 1 << 19;

    /// <summary>Each PGN's message types, and the fields that are the same in both.</summary>
    public static Pairing[] Pairings { get; } =
    [
        new(AisPgns.ClassAPosition, ["1", "2", "3"], null, Names("lon lat accuracy raim second radio status maneuver")) { Moves = true },
        new(AisPgns.ClassBPosition, ["18"], null, Names("lon lat accuracy raim second cs display dsc band msg22 assigned")) { Moves = true },
        new(AisPgns.ClassBExtended, ["19"], null, Names("lon lat accuracy raim second shiptype epfd shipname dte assigned")) { Moves = true, HasSize = true },
        new(AisPgns.AidToNavigation, ["21"], null, Names("lon lat accuracy raim second aid_type off_position virtual_aid assigned epfd regional name")) { HasSize = true },
        new(AisPgns.ClassAStatic, ["5"], null, Names("imo callsign shipname shiptype destination ais_version epfd dte")) { HasSize = true },
        new(AisPgns.ClassBName, ["24"], "A", Names("shipname")),
        new(AisPgns.ClassBDetails, ["24"], "B", Names("shiptype vendorid callsign epfd")) { HasSize = true },
    ];

    private static string[] Names(string names) => ["repeat", "mmsi", .. names.Split(' ')];

    public sealed record Pairing(int Pgn, string[] Types, string? Part, string[] Shared)
    {
        public string Type { get; } = Table.Find(Pgn)!.Type;

        public bool Moves { get; init; }

        public bool HasSize { get; init; }
    }
}
