namespace Marine.Plugins.SignalK.Conversion;

/// <summary>Signal K's words for AIS codes. The schema allows no others, misspellings and all.</summary>
internal static class AisNames
{
    /// <summary>The schema lacks a word for an active distress beacon, so that one is the reference parser's, which apps know.</summary>
    public static readonly string?[] States =
    [
        "motoring", "anchored", "not under command", "restricted manouverability", "constrained by draft", "moored", "aground", "fishing", "sailing",
        null, null, null, null, null, "ais-sart",
    ];

    public static readonly string?[] ShipTypes =
    [
        .. new string?[20],
        .. WithCargoes("Wing In Ground", first: "hazard cat A", last: "other"),
        "Fishing", "Towing", "Towing exceeds 200m or wider than 25m", "Engaged in dredging or underwater operations", "Engaged in diving operations",
        "Engaged in military operations", "Sailing", "Pleasure", null, null,
        .. WithCargoes("High speed craft"),
        "Pilot vessel", "SAR", "Tug", "Port tender", "Anti-pollution", "Law enforcement", "Spare", "Spare #2", "Medical", "RR Resolution No.18",
        .. WithCargoes("Passenger ship", first: "hazard cat A"),
        .. WithCargoes("Cargo ship"),
        .. WithCargoes("Tanker"),
        .. WithCargoes("Other"),
    ];

    public static readonly string?[] AidTypes =
    [
        null, "Reference Point", "RACON", "Fixed Structure Off Shore", "Emergency Wreck Marking Buoy", "Light, Without Sectors", "Light, With Sectors",
        "Leading Light Front", "Leading Light Rear",
        .. "NESW".Select(side => $"Beacon, Cardinal {side}"),
        .. "Port Hand,Starboard Hand,Preferred Channel Port Hand,Preferred Channel Starboard Hand,Isolated Danger,Safe Water,Special Mark".Split(',').Select(mark => $"Beacon, {mark}"),
        .. "NESW".Select(side => $"Cardinal Mark {side}"),
        "Port Hand Mark", "Starboard Hand Mark", "Preferred Channel Port Hand", "Preferred Channel Starboard Hand", "Isolated danger", "Safe Water", "Special Mark",
        "Light Vessel/LANBY/Rigs",
    ];

    private static string[] WithCargoes(string ship, string first = "carrying dangerous goods", string last = "additional") =>
        [ship, $"{ship} {first}", .. "BCD".Select(category => $"{ship} hazard cat {category}"), .. Enumerable.Repeat(ship, 4), $"{ship} (no {last} information)"];
}
