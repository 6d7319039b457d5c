using System.Buffers;
using System.Buffers.Binary;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Rtcm.Version3;

/// <summary>Marks each of a stream's observations with its epoch, which only its neighbours show, so that it is still known after a filter.</summary>
internal sealed class Epochs
{
    private readonly RecentTable<int, Epoch> _latest = new(64);
    private readonly ArrayBufferWriter<byte> _tags = new();
    private uint _count;

    private static ReadOnlySpan<byte> Tag => "epoch"u8;

    public static Label EpochOf(in Message message) => message.Tags[Tag] is [_, .. var number] ? Label.Of(number) : default;

    public static Part PartOf(in Message message) => message.Tags[Tag] is [var isFirst, .. var number]
        ? new Part(Label.Of(number), isFirst == 1, IsLast: !new Frame(message.Bytes).HasSequel)
        : Part.Whole;

    /// <returns>The frame's tags, good until the next call.</returns>
    public Tags Mark(scoped Frame frame)
    {
        if (!frame.IsObservation || frame.Station is not { } station)
        {
            return default;
        }

        if (!_latest.TryGet(station, out var epoch))
        {
            _latest.Set(station, epoch = new Epoch());
        }

        // Some stations never say that more follows, and some say so apart for the old messages and for MSM, so the time counts first.
        var time = frame.TimeOfDay;
        ref var known = ref frame.IsGlonass ? ref epoch.Glonass : ref epoch.Gps;
        var isSame = known is null ? epoch.IsOpen || time == (epoch.Gps ?? epoch.Glonass) : known == time;
        if (!isSame)
        {
            (epoch.Number, epoch.Gps, epoch.Glonass, epoch.IsOpen) = (++_count, null, null, false);
        }

        Span<byte> mark = [(byte)(epoch.IsOpen ? 0 : 1), 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(mark[1..], epoch.Number);
        (known, epoch.IsOpen) = (time, frame.HasSequel);
        _tags.ResetWrittenCount();
        Tags.Write(_tags, Tag, mark);
        return new Tags(_tags.WrittenSpan);
    }

    private sealed class Epoch
    {
        public uint Number;
        public int? Gps;
        public int? Glonass;
        public bool IsOpen;
    }
}
