using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using static Marine.Nmea.Ais.AisFields;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Ais.Layouts;

/// <summary>The Danish Maritime Authority's messages about a ship's intended route. A route with no waypoints cancels the last one.</summary>
internal static class DanishRoutes
{
    private const int Denmark = 219;

    private static readonly BitLayout Position = new(Longitude("lon", 28, perDegree: 600_000), Latitude("lat", 27, perDegree: 600_000));
    private static readonly BitField Eta = HourAndMinute("eta");
    private static readonly BitField MinutesFromLast = Number("eta_minutes", 8, unavailable: 0);
    private static readonly BitField TurnRadius = Number("turn_radius", 8, scale: 0.01, unavailable: 0);

    public static readonly AisApplication[] All =
    [
        new("voyage-plan", Denmark, fid: 1, MonthToMinute("eta", isZeroWhenAbsent: true), Number("duration", 18), List("waypoints", bits: 55, most: 16, Position).Counted(5))
        {
            OnlyInType = 8,
            Shortest = 43,
        },
        new("extended-voyage-plan", Denmark, fid: 4, List("waypoints", bits: 71, most: 13, Position, MinutesFromLast, TurnRadius).StartingWith(74, Position, Eta, TurnRadius))
        {
            OnlyInType = 8,
        },
        new("voyage-plan-inquiry", Denmark, fid: 5, Number("duration", 8))
        {
            OnlyInType = 6,
            Shortest = 8,
        },
        new("flow-suggestion", Denmark, fid: 6, List("waypoints", bits: 63, most: 13, Position, MinutesFromLast).StartingWith(66, Position, Eta))
        {
            OnlyInType = 6,
            Shortest = 55,
        },
    ];
}
