namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>A CAN frame or a whole message, apart from any gateway's way of writing it.</summary>
internal readonly ref struct Packet(Header header, ReadOnlySpan<byte> data)
{
    /// <summary>The most data in a message, which the ISO transport protocol sets.</summary>
    public const int MostBytes = 1785;

    /// <summary>The most data in a frame.</summary>
    public const int FrameBytes = 8;

    public Header Header { get; } = header;

    public ReadOnlySpan<byte> Data { get; } = data;
}
