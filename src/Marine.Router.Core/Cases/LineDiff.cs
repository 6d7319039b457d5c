namespace Marine.Router.Core.Cases;

/// <summary>The difference between two lists of lines, marked as <c>diff</c> marks it.</summary>
internal static class LineDiff
{
    private const int Context = 2;

    /// <summary>Past this many pairs, the lines between the common start and end are shown as all removed and all added.</summary>
    private const int LargestTable = 4_000_000;

    /// <returns>The changed lines with a few around them, or none if the lists are equal.</returns>
    public static List<string> Of(IReadOnlyList<string> expected, IReadOnlyList<string> actual)
    {
        var start = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
        var end = expected.Skip(start).Reverse().Zip(actual.Skip(start).Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        List<string> marked =
        [
            .. expected.Take(start).Select(line => $"  {line}"),
            .. Align([.. expected.Take(start..^end)], [.. actual.Take(start..^end)]),
            .. expected.TakeLast(end).Select(line => $"  {line}"),
        ];

        bool IsShown(int i) => i >= 0 && marked.Take(Math.Max(0, i - Context)..(i + Context + 1)).Any(line => line[0] != ' ');
        return marked.TrueForAll(line => line[0] == ' ')
            ? []
            : [.. marked.Select((line, i) => IsShown(i) ? line : i == 0 || IsShown(i - 1) ? "  ..." : null).OfType<string>()];
    }

    // By the longest common subsequence.
    private static IEnumerable<string> Align(string[] a, string[] b)
    {
        var isSmall = (long)a.Length * b.Length <= LargestTable;
        var common = new int[isSmall ? a.Length + 1 : 0, isSmall ? b.Length + 1 : 0];
        for (var x = a.Length - 1; isSmall && x >= 0; x--)
        {
            for (var y = b.Length - 1; y >= 0; y--)
            {
                common[x, y] = a[x] == b[y] ? common[x + 1, y + 1] + 1 : Math.Max(common[x + 1, y], common[x, y + 1]);
            }
        }

        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            if (i < a.Length && j < b.Length && a[i] == b[j])
            {
                yield return $"  {a[i++]}";
                j++;
            }
            else
            {
                yield return j == b.Length || (i < a.Length && (!isSmall || common[i + 1, j] >= common[i, j + 1])) ? $"- {a[i++]}" : $"+ {b[j++]}";
            }
        }
    }
}
