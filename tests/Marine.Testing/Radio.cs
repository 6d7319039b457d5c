namespace Marine.Testing;

/// <summary>AIS payloads as strings of ones and zeros, built from the standard's tables by arithmetic of their own.</summary>
public static class Radio
{
    private const string Armor = "0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVW`abcdefghijklmnopqrstuvw";

    public static string Bits(params (int Width, long Value)[] fields) =>
        string.Concat(fields.Select(field => Convert.ToString(field.Value, 2).PadLeft(Math.Max(64, field.Width), '0')[^field.Width..]));

    public static string Text(string text, int length, char padding = '@') => Bits([.. text.PadRight(length, padding).Select(c => (6, (long)c))]);

    public static string Head(int type, int mmsi) => Bits((6, type), (2, 0), (30, mmsi));

    /// <summary>A class A position report, at 12.3 knots on 224°.</summary>
    public static string Position(int mmsi, double latitude = 54, double longitude = 10, int status = 0, int second = 33) => Head(1, mmsi) + Bits(
        (4, status), (8, -128), (10, 123), (1, 0), (28, (long)Math.Round(longitude * 600_000)), (27, (long)Math.Round(latitude * 600_000)),
        (12, 2240), (9, 511), (6, second), (25, 0));

    /// <summary>A class A ship's static data, which takes two sentences.</summary>
    public static string Named(int mmsi, string name) =>
        Head(5, mmsi) + Bits((32, 0)) + Text("", 7) + Text(name, 20) + Bits((8, 70), (34, 0), (9, 0), (5, 24), (6, 60), (8, 0)) + Text($"TO {name}".PadLeft(20), 20) + "10";

    public static string[] Sentences(string bits, string channel = "A", string sequence = "3", string address = "AIVDM", int characters = 60)
    {
        var pieces = bits.Chunk(6).Select(six => Armor[Convert.ToInt32(new string(six).PadRight(6, '0'), 2)]).Chunk(characters).ToList();
        return
        [
            .. pieces.Select((piece, i) => Wire.Sentence(
                $"{address},{pieces.Count},{i + 1},{(pieces.Count > 1 ? sequence : "")},{channel},{new string(piece)},{(i + 1 < pieces.Count ? 0 : (6 - (bits.Length % 6)) % 6)}",
                '!')),
        ];
    }

    public static string Sentence(string bits, string channel = "A", string address = "AIVDM") => Sentences(bits, channel, address: address).Single();

    /// <summary>The payload of some sentences, with or without their start characters.</summary>
    public static string BitsOf(IEnumerable<string> sentences) => string.Concat(sentences.Select(sentence => sentence.Split(',')).Select(fields =>
        Bits([.. fields[5].Select(c => (6, (long)Armor.IndexOf(c, StringComparison.Ordinal)))])[..^(fields[6][0] - '0')]));
}
