using System.Globalization;
using Marine.Plugins.Fastnet.Channels;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Fastnet.Frames;

/// <summary>What generic steps and queues need to know of a frame.</summary>
internal static class FrameTraits
{
    public static Label TypeOf(Frame frame) => Hex(frame.Command, "X2");

    /// <summary>The two addresses and a hash of the channels' ids, which may be more than a label holds.</summary>
    public static Label VariantOf(Frame frame)
    {
        const ulong FnvBasis = 0xCBF29CE484222325, FnvPrime = 0x100000001B3;
        var hash = FnvBasis;
        for (var rest = ChannelsOf(frame); Item.TryTake(ref rest, out var item);)
        {
            hash = (hash ^ item.Id) * FnvPrime;
        }

        return Hex(((ulong)frame.From << 56) | ((ulong)frame.To << 48) | ((hash ^ (hash >> 48)) & 0xFFFF_FFFF_FFFF), "X16");
    }

    // A processor sends each subject in a frame of its own, and always leads it with the same channel.
    public static Label SubjectOf(Frame frame) => ChannelsOf(frame) switch
    {
        [ChannelTable.CourseTrue or ChannelTable.CourseMagnetic or ChannelTable.SpeedOverGround, ..] => Label.Of("position"u8),
        [var first, ..] => Hex(((ulong)frame.Command << 8) | first, "X4"),
        _ => frame.Command == Frame.PositionCommand ? Label.Of("position"u8) : TypeOf(frame),
    };

    // Whatever is sent to a pilot may steer.
    public static Role RoleOf(Frame frame) =>
        Frame.IsPilot(frame.To) || IsSetting(frame.Command) || HasOrder(frame) ? Role.Command
        : frame.Command is Frame.DataCommand or Frame.PositionCommand ? Role.Report
        : Role.Event;

    // 02 labels a channel, C8 turns the system off, C9 sets the lights, CB to DF calibrate and work a pilot,
    // F6 to F8 set a display's pages, FC claims channels, and FE restores factory settings.
    private static bool IsSetting(byte command) => command is 0x02 or (>= 0xC8 and <= 0xDF) or (>= 0xF6 and <= 0xF8) or 0xFC or 0xFE;

    private static bool HasOrder(Frame frame)
    {
        for (var rest = ChannelsOf(frame); Item.TryTake(ref rest, out var item);)
        {
            if (ChannelTable.Find(item.Id).IsOrder)
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<byte> ChannelsOf(Frame frame) => frame.Command == Frame.DataCommand ? frame.Payload : default;

    private static Label Hex(ulong number, string format)
    {
        Span<byte> digits = stackalloc byte[16];
        number.TryFormat(digits, out var length, format, CultureInfo.InvariantCulture);
        return Label.Of(digits[..length]);
    }
}
