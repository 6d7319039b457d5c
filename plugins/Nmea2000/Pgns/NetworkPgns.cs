using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Protocols;
using static Marine.Plugins.Nmea2000.Pgns.Field;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>What devices say of themselves.</summary>
internal static class NetworkPgns
{
    private const byte Padding = 0xFF;

    public static Layout[] All { get; } =
    [
        new(Management.Acknowledgement, priority: 6, Code("control", 8, "ack", "nak", "access-denied", "address-busy"), Number("group_function", 8), Reserved(24), Raw("pgn", 24))
        {
            Role = Role.Event,
        },
        new(Management.Request, priority: 6, Raw("pgn", 24)) { Role = Role.Event },
        new(Management.AddressClaim, priority: 6,
            Raw("unique_number", 21), Raw("manufacturer", 11), Raw("device_instance", 8), Raw("device_function", 8), Spare(1),
            Raw("device_class", 7), Raw("system_instance", 4), Raw("industry", 3, usual: 4), Flag("picks_address"))
        {
            Role = Role.Bulk,
        },
        new(Management.ProductInformation, priority: 6,
            Number("version", 16, scale: 0.001), Number("product_code", 16),
            Text("model", 32, Padding), Text("software_version", 32, Padding), Text("model_version", 32, Padding), Text("serial_code", 32, Padding),
            Number("certification_level", 8), Number("load_equivalency", 8))
        {
            Shortest = 132,
            Role = Role.Bulk,
        },
    ];
}
