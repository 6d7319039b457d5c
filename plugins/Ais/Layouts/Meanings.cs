namespace Marine.Plugins.Ais.Layouts;

/// <summary>The code tables of the standard types. A code that is reserved has no meaning.</summary>
internal static class Meanings
{
    public static readonly string?[] Status =
    [
        "Under way using engine", "At anchor", "Not under command", "Restricted maneuverability", "Constrained by her draught", "Moored",
        "Aground", "Engaged in fishing", "Under way sailing", null, null, "Towing astern", "Pushing ahead or towing alongside", null,
        "Distress beacon active", "Not defined",
    ];

    public static readonly string?[] FixDevice =
    [
        "Undefined", "GPS", "GLONASS", "Combined GPS/GLONASS", "Loran-C", "Chayka", "Integrated navigation system", "Surveyed", "Galileo",
        null, null, null, null, null, null, "Internal GNSS",
    ];

    public static readonly string?[] ShipType =
    [
        "Not available", .. new string?[19],
        .. WithCargoes("Wing in ground"),
        "Fishing", "Towing", "Towing, long or wide", "Dredging or underwater work", "Diving", "Military", "Sailing", "Pleasure craft", null, null,
        .. WithCargoes("High-speed craft"),
        "Pilot vessel", "Search and rescue", "Tug", "Port tender", "Anti-pollution", "Law enforcement", "Local vessel", "Local vessel",
        "Medical transport", "Not party to an armed conflict",
        .. WithCargoes("Passenger"),
        .. WithCargoes("Cargo"),
        .. WithCargoes("Tanker"),
        .. WithCargoes("Other"),
    ];

    public static readonly string?[] AidType =
    [
        "Unspecified", "Reference point", "RACON", "Fixed offshore structure", "Emergency wreck buoy", "Light without sectors", "Light with sectors",
        "Leading light, front", "Leading light, rear", .. Marks("Beacon"), .. Marks("Buoy"), "Light vessel, LANBY or rig",
    ];

    public static readonly string?[] StationType =
    [
        "All mobile stations", "Class A", "Class B", "Search-and-rescue aircraft", "Class B, self-organising", "Class B, carrier sense",
        "Inland waterways", "Regional use", "Regional use", "Regional use", "Base station coverage area",
    ];

    private static string[] WithCargoes(string ship) => [ship, .. "ABCD".Select(category => $"{ship}, hazard category {category}"), .. Enumerable.Repeat(ship, 5)];

    private static IEnumerable<string> Marks(string kind) =>
        "cardinal north,cardinal east,cardinal south,cardinal west,port hand,starboard hand,preferred channel port hand,preferred channel starboard hand,isolated danger,safe water,special mark"
            .Split(',').Select(mark => $"{kind}, {mark}");
}
