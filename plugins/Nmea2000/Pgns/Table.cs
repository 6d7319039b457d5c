using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>All the PGNs that have a layout.</summary>
internal static class Table
{
    private static readonly Dictionary<int, Layout> Layouts =
        new[] { NetworkPgns.All, GnssPgns.All, NavigationPgns.All, MachineryPgns.All, WeatherPgns.All, AisPgns.All }.SelectMany(layouts => layouts).ToDictionary(layout => layout.Pgn);

    public static IEnumerable<int> Pgns => Layouts.Keys;

    public static Layout? Find(int pgn) => Layouts.TryGetValue(pgn, out var layout) ? layout : null;

    public static int PriorityOf(int pgn) => Find(pgn)?.Priority ?? Header.LowestPriority;

    public static Role RoleOf(int pgn) => Find(pgn)?.Role ?? pgn switch
    {
        // A commanded address, a group function, makers' addressed messages, which is how pilots' keys travel, and a switch bank's control.
        65240 or 126208 or 61184 or 126720 or 127502 => Role.Command,

        // Alerts, man overboard, a DSC call and AIS safety texts.
        (>= 126983 and <= 126985) or 127233 or 129808 or 129801 or 129802 => Role.Alarm,
        _ => Role.Event,
    };
}
