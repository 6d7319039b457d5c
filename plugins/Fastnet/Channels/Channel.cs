using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Channels;

/// <summary>One row of the channel table, which serves decoding, encoding and reports.</summary>
/// <param name="Id">The number on the wire.</param>
/// <param name="Name">The name in a record, or null if the channel is unknown.</param>
/// <param name="UsualFormat">The format byte to send when a record gives none.</param>
/// <param name="UsualSymbol">The segment code that goes with it, for a positive value.</param>
internal sealed record Channel(byte Id, string? Name, byte UsualFormat = 0x31, int UsualSymbol = 0)
{
    public Sign Sign { get; init; }

    public Reading? Reading { get; init; }

    /// <summary>The channel's unit in the reading's.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>The channel's zero in the reading's unit.</summary>
    public double Zero { get; init; }

    /// <summary>The values that are possible, in the channel's unit.</summary>
    public (double Least, double Most) Range { get; init; } = (double.MinValue, double.MaxValue);

    /// <summary>Whether it gives its reading even when the frame has a finer unit of the same.</summary>
    public bool IsPreferred { get; init; }

    /// <summary>Whether it tells another node to do something.</summary>
    public bool IsOrder { get; init; }

    public bool Allows(double value) => value >= Range.Least && value <= Range.Most;

    public double ToReading(double value) => (value * Unit) + Zero;

    public double FromReading(double reading) => (reading - Zero) / Unit;

    /// <summary>An item's number in the channel's unit, or null if it has none. A time is in seconds.</summary>
    public double? ValueOf(Item item) => item.Format.Content switch
    {
        Content.Signed => (short)item.Bits / (double)item.Divisor,
        Content.Pair => (short)(item.Bits >> 16) / (double)item.Divisor,
        Content.Unsigned => (item.Format.HasSide && Sign.IsNegative(item.SegmentCode) ? -item.Bits : item.Bits) / (double)item.Divisor,
        Content.Time => ((item.Bits >> 16) * 3600) + (((item.Bits >> 8) & 0xFF) * 60) + (item.Bits & 0xFF),
        _ => null,
    };

    /// <summary>Whether an item holds nothing that this channel cannot have.</summary>
    public bool Accepts(Item item) => item.Format.Content switch
    {
        Content.Time => (byte)(item.Bits >> 8) < 60 && (byte)item.Bits < 60 && Allows(ValueOf(item) ?? 0),
        Content.Signed or Content.Unsigned => Allows(ValueOf(item) ?? 0),
        _ => true,
    };
}
