using Marine.Plugins.Fastnet.Channels;
using Marine.Plugins.Fastnet.Frames;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>Gives the readings of a data frame. A channel whose meaning is in doubt stays a field.</summary>
internal static class ItemReadings
{
    private const string Standby = "standby";

    /// <summary>The sea is frozen before this, yet real processors have been heard to send −10 °C in the tropics.</summary>
    private const double ColdestSea = Units.ZeroCelsius - 3;

    public static void Add(List<Item> items, byte from, Readings readings)
    {
        // The best unit of a quantity goes last, and so replaces the others.
        foreach (var item in items.OrderByDescending(Coarseness))
        {
            var channel = ChannelTable.Find(item.Id);
            if (item is { Id: ChannelTable.PilotMode, Code: Format.SignedCode })
            {
                readings[Reading.PilotState] = PilotStateOf(item.Bits);
            }
            else if (channel.Reading is { } reading && channel.ValueOf(item) is { } value && IsClear(channel, item, from))
            {
                readings[reading] = channel.ToReading(value);
            }
        }

        if (readings[Reading.PilotState].Text == Standby)
        {
            readings[Reading.PilotHeading] = default;
        }

        if (readings[Reading.WaterTemperature].Number < ColdestSea)
        {
            readings[Reading.WaterTemperature] = default;
        }
    }

    private static double Coarseness(Item item) =>
        ChannelTable.Find(item.Id) is { IsPreferred: false } channel ? channel.Unit / item.Divisor : 0;

    private static bool IsClear(Channel channel, Item item, byte from)
    {
        var (format, shape) = (item.Format, Symbols.ShapeOf(item.SegmentCode));
        var wantsTime = Format.Of(channel.UsualFormat & 15).Content == Content.Time;
        if (format.Content == Content.Pair || wantsTime != (format.Content == Content.Time))
        {
            return false;
        }

        return channel switch
        {
            // From a pilot it is the angle that it steers to, which may be an apparent one.
            { Id: ChannelTable.TargetWindAngle } when Frame.IsPilot(from) => false,

            // A display shows only the last two bytes, so 0:17:45 might be a clock that says 17:45.
            { Id: ChannelTable.UtcTime } => channel.ValueOf(item) >= 24 * 60,

            // A bare distance has no side, and a letter might be the side to steer to or the side that the boat is on.
            { Id: ChannelTable.CrossTrackError } when format.HasSide =>
                item.Bits == 0 || shape is Symbols.Dash or Symbols.TwoBars or Symbols.TopAndBottom,
            { Sign: not Sign.Minus } => format.HasSide || format.Content == Content.Signed,

            // Nothing says which north these count from, so any symbol but the usual one may mean that it is another.
            { UsualSymbol: Symbols.Degree } when format.HasSymbol => shape is 0 or Symbols.Degree,
            _ => true,
        };
    }

    // The high byte is 50 in standby, 51 when engaged and 59 while the course is being changed. The low byte is the mode.
    private static string? PilotStateOf(uint bits) => (bits >> 8, bits & 0xFF) switch
    {
        (0x50, _) => Standby,
        (0x51 or 0x59, 0x01) => "auto",
        (0x51 or 0x59, 0x04) => "wind",
        (0x51 or 0x59, 0x13) => "route",
        _ => null,
    };
}
