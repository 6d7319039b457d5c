namespace Marine.Plugins.Fastnet.Channels;

/// <summary>The characters that seven segments can draw. From the high bit, a shape is f, g, e, d, a, b, c.</summary>
internal static class Glyphs
{
    private const int Width = 4;
    private const char Unknown = '?';

    // Where two characters share a shape, the first is read and both can be written.
    private static readonly (char Character, string Lit)[] Drawings =
    [
        (' ', ""), ('-', "g"), ('_', "d"), ('=', "dg"), ('=', "ad"), ('°', "abfg"),
        ('0', "abcdef"), ('1', "bc"), ('2', "abdeg"), ('3', "abcdg"), ('4', "bcfg"),
        ('5', "acdfg"), ('6', "acdefg"), ('7', "abc"), ('8', "abcdefg"), ('9', "abcdfg"),
        ('A', "abcefg"), ('b', "cdefg"), ('C', "adef"), ('c', "deg"), ('d', "bcdeg"), ('E', "adefg"), ('F', "aefg"),
        ('H', "bcefg"), ('h', "cefg"), ('L', "def"), ('n', "ceg"), ('O', "abcdef"), ('o', "cdeg"), ('P', "abefg"),
        ('r', "eg"), ('S', "acdfg"), ('t', "defg"), ('U', "bcdef"), ('u', "cde"), ('y', "bcdfg"),
    ];

    private static readonly (char Character, int Shape)[] Shapes =
        [.. Drawings.Select(drawing => (drawing.Character, drawing.Lit.Sum(segment => 1 << "cbadegf".IndexOf(segment, StringComparison.Ordinal))))];

    public static char Of(int shape) =>
        Array.Find(Shapes, glyph => glyph.Shape == shape) is { Character: not '\0' } known ? known.Character : Unknown;

    /// <summary>Reads the four characters of format 6, each a shape above a bit for its point or colon.</summary>
    public static string Read(uint data)
    {
        Span<char> text = stackalloc char[Width];
        for (var i = 0; i < Width; i++)
        {
            text[i] = Of((int)(data >> (25 - (8 * i))) & 0x7F);
        }

        // A ring among letters is the O of OFF, and among digits a zero.
        if (!text.ContainsAnyInRange('1', '9') && text.ContainsAnyInRange('D', 'z'))
        {
            text.Replace('0', 'O');
        }

        return new string(text);
    }

    /// <summary>Draws up to four characters against the right edge, or gives null if they cannot be drawn.</summary>
    public static uint? Draw(string text)
    {
        var data = 0u;
        foreach (var character in text)
        {
            var index = Array.FindIndex(Shapes, glyph => glyph.Character == character);
            if (index < 0 || text.Length > Width)
            {
                return null;
            }

            data = (data << 8) | (uint)(Shapes[index].Shape << 1);
        }

        return data;
    }
}
