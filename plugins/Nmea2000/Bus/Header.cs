namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>What a CAN frame's 29-bit identifier says.</summary>
/// <param name="Priority">From 0, which goes first, to 7.</param>
/// <param name="Pgn">The parameter group number: the message's type.</param>
/// <param name="Source">The sender's address.</param>
/// <param name="Destination">The receiver's address, or <see cref="Everyone"/>.</param>
internal readonly record struct Header(int Priority, int Pgn, int Source, int Destination = Header.Everyone)
{
    public const int Everyone = 255;
    public const int LowestPriority = 7;

    /// <summary>The highest PGN that an identifier can hold. Gateways give their own status higher ones.</summary>
    public const int HighestPgn = 0x3FFFF;

    public uint CanId => (uint)((Priority << 26) | ((IsAddressed(Pgn) ? (Pgn & ~0xFF) | Destination : Pgn) << 8) | Source);

    public static Header Of(uint canId)
    {
        var (priority, pgn, source) = ((int)(canId >> 26) & 7, (int)(canId >> 8) & HighestPgn, (int)canId & 0xFF);
        return IsAddressed(pgn) ? new(priority, pgn & ~0xFF, source, pgn & 0xFF) : new(priority, pgn, source);
    }

    /// <summary>Whether the PGN's low byte is left free for a destination.</summary>
    public static bool IsAddressed(int pgn) => (pgn & 0xFF00) < 0xF000;
}
