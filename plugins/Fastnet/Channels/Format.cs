namespace Marine.Plugins.Fastnet.Channels;

/// <summary>What a format's value is.</summary>
internal enum Content
{
    Unknown,
    Signed,
    Unsigned,

    /// <summary>A byte each of hours, minutes and seconds.</summary>
    Time,

    /// <summary>Four seven-segment characters.</summary>
    Text,

    /// <summary>Two signed numbers, from a sensor that is not yet calibrated.</summary>
    Pair,
}

/// <summary>How a channel's data is laid out: spare bits, a segment code and the value, from the high end.</summary>
internal sealed record Format(Content Content, int SpareBits, int SegmentBits, int ValueBits)
{
    public const int SignedCode = 1;
    public const int TextCode = 6;

    private static readonly Format Undescribed = new(Content.Unknown, 0, 0, 32);

    private static readonly Format[] ByCode =
    [
        /* 0 */ Undescribed,
        /* 1 */ new(Content.Signed, 0, 0, 16),
        /* 2 */ new(Content.Unsigned, 0, 5, 11), // The usual reference has 6 + 10, but displays are found to take the sixth bit as value.
        /* 3 */ new(Content.Unsigned, 0, 8, 8), // The usual reference has 7 + 9, but real senders change to format 7 above 255.
        /* 4 */ new(Content.Unsigned, 8, 0, 24),
        /* 5 */ new(Content.Time, 8, 0, 24),
        /* 6 */ new(Content.Text, 0, 0, 32),
        /* 7 */ new(Content.Unsigned, 8, 8, 16), // The usual reference has 15 bits of value.
        /* 8 */ new(Content.Unsigned, 0, 7, 9),
        /* 9 */ Undescribed,
        /* A */ new(Content.Pair, 0, 0, 32),
    ];

    /// <summary>The bytes of data.</summary>
    public int Length => (SpareBits + SegmentBits + ValueBits) / 8;

    /// <summary>Whether the segment code has the bit that puts its symbol on the left, and so can give a sign.</summary>
    public bool HasSide => SegmentBits == 8;

    /// <summary>Whether the segment code is a whole symbol. Format 2's five bits place a bar that shows a trend.</summary>
    public bool HasSymbol => SegmentBits >= 7;

    public static Format Of(int code) => code < ByCode.Length ? ByCode[code] : Undescribed;
}
