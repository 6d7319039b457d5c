using Marine.Plugins.Nmea2000.Bus;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>Reads how a message opens, also once it is in a gateway's format: an output such as a broker names it only then.</summary>
internal static class Opening
{
    /// <returns>The header, and the first bytes of the data: as many as there is room for, or as a first frame holds.</returns>
    public static Packet Of(ReadOnlySpan<byte> message, Span<byte> room) => message is [_, (byte)',', ..] ? Plain.Read(message, room) : OfWritten(message);

    private static Packet OfWritten(ReadOnlySpan<byte> written)
    {
        var room = new byte[Packet.MostBytes];
        if (Ngt.MayStart(written))
        {
            Ngt.Read(written, room, out var whole);
            return whole.Packet;
        }

        var first = Lines.Read(written.IndexOfAny("\r\n"u8) is >= 0 and var end ? written[..end] : written, room);
        var packet = first.Packet;
        return first.Unit == Unit.Frame && FastPacket.Carries(packet.Header.Pgn) && FastPacket.IsFirst(packet.Data) ? new Packet(packet.Header, packet.Data[2..]) : packet;
    }
}
