using System.Buffers.Binary;
using System.Reflection;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Pgns;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea2000.Can;

/// <summary>What the router says of itself on a bus.</summary>
/// <param name="UniqueNumber">Tells it from other routers.</param>
/// <param name="Instance">Its device instance, which displays show.</param>
internal sealed record Identity(int UniqueNumber, int Instance = 0)
{
    public const int MostUniqueNumber = (1 << 21) - 1;

    /// <summary>A code that belongs to no maker, and that open projects share.</summary>
    private const int Manufacturer = 2046;
    private const int InternetworkDevice = 25;
    private const int Nmea0183Gateway = 135;

    /// <summary>The data of an address claim. Of two devices that want one address, the lower name keeps it.</summary>
    public byte[] Name => Encode(Management.AddressClaim, new()
    {
        { "unique_number", UniqueNumber },
        { "manufacturer", Manufacturer },
        { "device_instance", Instance },
        { "device_function", Nmea0183Gateway },
        { "device_class", InternetworkDevice },
        { "picks_address", true },
    });

    public byte[] Product => Encode(Management.ProductInformation, new()
    {
        { "version", 2.1 },
        { "product_code", 1 },
        { "model", "Marine Router" },
        { "software_version", Assembly.GetExecutingAssembly().GetName().Version?.ToString(3) },
        { "model_version", "socketcan" },
        { "serial_code", $"{UniqueNumber}" },
        { "load_equivalency", 1 },
    });

    /// <summary>The data of the lists of PGNs that it sends and that it reads.</summary>
    public static IEnumerable<byte[]> PgnLists()
    {
        int[] pgns = [.. Table.Pgns.Union([Management.PgnList, Management.Heartbeat]).Order()];
        return Enumerable.Range(0, 2).Select(list => (byte[])[(byte)list, .. pgns.SelectMany(BytesOf)]);
    }

    /// <summary>The data of the answer that a PGN is not to be had.</summary>
    public static byte[] Refusal(int pgn) => Encode(Management.Acknowledgement, new() { { "control_text", "nak" }, { "pgn", pgn } });

    /// <summary>The data of a heartbeat: its interval in milliseconds, a count, and bits that say that all is well.</summary>
    public static byte[] Heartbeat(TimeSpan interval, int count) => [.. BytesOf((int)interval.TotalMilliseconds)[..2], (byte)(count % 253), 0xCC, 0xFF, 0xFF, 0xFF, 0xFF];

    public static ulong RankOf(ReadOnlySpan<byte> name) => BinaryPrimitives.ReadUInt64LittleEndian(name);

    private static byte[] BytesOf(int number) => [(byte)number, (byte)(number >> 8), (byte)(number >> 16)];

    private static byte[] Encode(int pgn, Fields fields) => Table.Find(pgn)!.Encode(new FieldSource(fields), new byte[Packet.MostBytes]).ToArray();
}
