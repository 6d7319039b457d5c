namespace Marine.Testing;

/// <summary>MLR track frames, as Latin-1 text: the specification's worked example, and others by arithmetic of their own.</summary>
public static class MlrTrack
{
    public static string Start { get; } = Hex("8B01 5401 4445425554 0255 0D0A");

    /// <summary>47° N 1° W at 80 m on 21 June 2000 at 14:00:00; 47°00.010′ N 1°00.008′ W at 80.5 m, five seconds later.</summary>
    public static string TwoPoints { get; } =
        Hex("8B02 5401 0002 0001 267B8CE0 216C16C1 FF49F49F 000320 00 0002 267B8CE5 216C1E86 FF49EE69 000325 00 0D60 0D0A");

    public static string End { get; } = Hex("8B03 5401 46494E 01C0 0D0A");

    public static string Example => Start + TwoPoints + End;

    public static string Frame(int sequence, string payload)
    {
        var summed = $"\u008B{(char)(sequence % 256)}T\u0001{payload}";
        return summed + Hex($"{summed.Sum(c => c) % 65536:X4}") + "\r\n";
    }

    /// <summary>A frame of points with these numbers, which are at 45° S 90° E and 1 m below the sea unless the hex says otherwise.</summary>
    public static string Points(int sequence, int first, int count, string hex = "E0000000 40000000 FFFFF6 00") =>
        Frame(sequence, Hex($"00{count:X2}" + string.Concat(Enumerable.Range(first, count).Select(number => $"{number:X4}{number:X8}{hex}"))));

    private static string Hex(string digits) => Wire.Text(Convert.FromHexString(digits.Replace(" ", "", StringComparison.Ordinal)));
}
