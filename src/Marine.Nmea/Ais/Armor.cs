namespace Marine.Nmea.Ais;

/// <summary>The 64 characters that stand for six bits each in a sentence: <c>0</c> to <c>W</c>, then <c>`</c> to <c>w</c>.</summary>
public static class Armor
{
    /// <summary>The bits that one character holds.</summary>
    public const int Bits = 6;

    /// <summary>The character for a value from 0 to 63.</summary>
    public static byte CharacterOf(int value) => (byte)(value + (value < 40 ? '0' : '`' - 40));

    /// <summary>The value of a character, or -1 if it is not one of the 64.</summary>
    public static int ValueOf(byte character) => character switch
    {
        >= (byte)'0' and <= (byte)'W' => character - '0',
        >= (byte)'`' and <= (byte)'w' => character - '`' + 40,
        _ => -1,
    };
}
