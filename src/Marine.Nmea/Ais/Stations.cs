using System.Globalization;

namespace Marine.Nmea.Ais;

/// <summary>What an MMSI says of the station that has it.</summary>
public static class Stations
{
    private const int Billion = 1_000_000_000;

    /// <summary>Whether it is a SART, a man-overboard beacon or an EPIRB.</summary>
    public static bool IsBeacon(int mmsi) => mmsi / 1_000_000 is 970 or 972 or 974;

    /// <summary>Whether it is a ship's boat, which gives its mother ship's MMSI in place of its size.</summary>
    public static bool IsTender(int mmsi) => mmsi / 10_000_000 == 98;

    /// <summary>The Signal K context of a station that has sent a message of this type.</summary>
    public static string ContextOf(int mmsi, int type)
    {
        var group = type switch
        {
            4 => "shore.basestations",
            9 => "aircraft",
            21 => "atons",
            _ => IsBeacon(mmsi) ? "sar" : "vessels",
        };

        // A format string would take the slow way for the leading zeros.
        Span<char> digits = stackalloc char[10];
        (mmsi + (mmsi < Billion ? Billion : 0)).TryFormat(digits, out _, provider: CultureInfo.InvariantCulture);
        return string.Concat(group, ".urn:mrn:imo:mmsi:", digits[(mmsi < Billion ? 1 : 0)..]);
    }
}
