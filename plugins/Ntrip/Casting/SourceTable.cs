using System.Globalization;
using Marine.Plugins.Ntrip.Http;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Ntrip.Casting;

/// <summary>Lists the caster's one stream. What the router cannot know of it is left empty, or 0 where clients expect a number.</summary>
internal static class SourceTable
{
    public static string Of(CasterOptions options, Protocol protocol)
    {
        string[] fields =
        [
            "STR",
            options.Mountpoint,
            options.Identifier ?? options.Mountpoint,
            protocol.Name switch { "rtcm3" => "RTCM 3", "rtcm2" => "RTCM 2", _ => "RAW" },
            "", // message types
            "", // carrier phases
            "", // satellite systems
            "", // network
            "", // country
            Degrees(options.Latitude),
            Degrees(options.Longitude),
            "0", // wants no GGA
            "0", // a single base
            Head.Product,
            "none", // compression
            options.Logins is null ? "N" : "B",
            "N", // fee
            "0", // bit rate
            "", // remarks
        ];
        return $"{string.Join(';', fields)}\r\nENDSOURCETABLE\r\n";
    }

    private static string Degrees(double? degrees) => (degrees ?? 0).ToString("F2", CultureInfo.InvariantCulture);
}
