namespace Marine.Plugins.Fastnet.Channels;

/// <summary>How a channel shows that a number is negative, where the number itself has no sign.</summary>
internal enum Sign
{
    /// <summary>By a minus before it. Any other symbol is a unit or a label.</summary>
    Minus,

    /// <summary>By any symbol on its left, which is port.</summary>
    Side,

    /// <summary>By a minus, or by <c>d</c> for down in place of <c>u</c> for up.</summary>
    UpDown,
}

/// <summary>The seven-segment symbol beside a number. From the high bit, its code is: on the left, f, g, e, d, a, b, c.</summary>
internal static class Symbols
{
    public const int Left = 0x80;
    public const int Dash = 0x20;
    public const int TwoBars = 0x28;
    public const int TopAndBottom = 0x0C;
    public const int Degree = 0x66;
    public const int Minus = Left | Dash;
    public const int Up = Left | 0x19;
    public const int Down = Left | 0x3B;

    public static int ShapeOf(int code) => code & ~Left;

    public static bool IsNegative(this Sign sign, int code) => sign switch
    {
        Sign.Side => code > Left,
        Sign.UpDown => code is Minus or Down,
        _ => code == Minus,
    };

    /// <summary>The code that is most like this one and has the other sign, or null if a unit or a label is in the way.</summary>
    public static int? Reverse(this Sign sign, int code) => (sign, code) switch
    {
        (Sign.UpDown, Up) => Down,
        (Sign.UpDown, Down) => Up,
        (_, 0 or Left) => Minus,
        (Sign.Side, _) or (_, Dash or Minus) => code ^ Left,
        _ => null,
    };

    /// <summary>Puts a symbol on its side of a number.</summary>
    public static string Beside(string number, int code) =>
        ShapeOf(code) == 0 ? number
        : code > Left ? Glyphs.Of(ShapeOf(code)) + number
        : number + Glyphs.Of(code);
}
