using System.Text.RegularExpressions;

namespace Marine.Testing;

/// <summary>The public NMEA 0183 logs, and a second opinion on what is in them.</summary>
public static partial class BoatLogs
{
    public static IEnumerable<string> All =>
        Directory.EnumerateFiles(Path.Combine(Places.Corpus!, "nmea0183"), "*", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith(".chk", StringComparison.Ordinal)).Order();

    /// <summary>Every sentence with a right sum, wherever it stands, and every line that is just a sentence with none.</summary>
    public static List<string> WellFormedIn(string log) =>
        [.. Candidate().Matches(log).Where(match => !match.Groups["sum"].Success || Wire.Sum(match.Groups["body"].Value).Equals(match.Groups["sum"].Value, StringComparison.OrdinalIgnoreCase)).Select(match => match.Value)];

    /// <summary>The first of the wanted that is not among the given in its turn, or null.</summary>
    public static string? FirstMissing(IEnumerable<string> wanted, IEnumerable<string> given)
    {
        using var walk = given.GetEnumerator();
        return wanted.FirstOrDefault(sentence =>
        {
            while (walk.MoveNext())
            {
                if (walk.Current == sentence)
                {
                    return false;
                }
            }

            return true;
        });
    }

    [GeneratedRegex(@"[$!](?<body>[A-Z0-9]{3,},[ -~-[$!*\\]]*)\*(?<sum>[0-9A-Fa-f]{2})(?![0-9A-Fa-f]{6})|(?<=^|[\r\n])[$!][A-Z0-9]{3,},[ -~-[$!*\\]]*(?=[\r\n])")]
    private static partial Regex Candidate();
}
