namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>The PGNs by which devices get an address and tell of themselves.</summary>
internal static class Management
{
    public const int Acknowledgement = 59392;
    public const int Request = 59904;
    public const int AddressClaim = 60928;
    public const int PgnList = 126464;
    public const int Heartbeat = 126993;
    public const int ProductInformation = 126996;

    /// <summary>Why one of these is kept off a bus.</summary>
    public const string Reason = "bus-management";

    private const int TransportData = 60160;
    private const int TransportControl = 60416;
    private const int ConfigurationInformation = 126998;

    /// <summary>Whether it holds only for the device that sent it, and so would be a lie under another's address on another bus.</summary>
    public static bool IsPersonal(int pgn) =>
        pgn is Acknowledgement or TransportData or TransportControl or AddressClaim or PgnList or Heartbeat or ProductInformation or ConfigurationInformation;
}
