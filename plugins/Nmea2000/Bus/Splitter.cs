using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>Cuts one stream's messages into CAN frames.</summary>
internal sealed class Splitter
{
    private readonly RecentTable<int, int> _sequences = new(512);
    private readonly List<CanFrame> _frames = [];

    /// <returns>The frames, good until the next call; or none if the message is too long for a fast packet.</returns>
    public List<CanFrame> Split(Packet message)
    {
        var data = message.Data;
        _frames.Clear();
        if (data.Length <= Packet.FrameBytes && !FastPacket.Carries(message.Header.Pgn))
        {
            _frames.Add(new CanFrame(message));
        }
        else if (data.Length <= FastPacket.MostBytes)
        {
            _sequences.TryGet(message.Header.Pgn, out var sequence);
            _sequences.Set(message.Header.Pgn, (sequence + 1) % 8);

            Span<byte> frame = stackalloc byte[Packet.FrameBytes];
            do
            {
                var room = frame[(_frames.Count == 0 ? 2 : 1)..];
                var length = Math.Min(data.Length, room.Length);
                (frame[0], frame[1]) = ((byte)((sequence << 5) | _frames.Count), (byte)data.Length);
                room.Fill(0xFF);
                data[..length].CopyTo(room);
                data = data[length..];
                _frames.Add(new CanFrame(new Packet(message.Header, frame)));
            }
            while (!data.IsEmpty);
        }

        return _frames;
    }
}
