namespace Marine.Plugins.Nmea0183.Ethernet;

/// <summary>The facts of IEC 61162-450 that both directions need.</summary>
internal static class Datagrams
{
    /// <summary>What Ethernet carries in one piece.</summary>
    public const int Longest = 1472;

    /// <summary>A sender counts its lines from 1 to this, and starts again.</summary>
    public const int LastCount = 999;

    public static ReadOnlySpan<byte> Header => "UdPbC\0"u8;
}
