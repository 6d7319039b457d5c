using System.Text;

namespace Marine.Testing;

/// <summary>Sentences built by arithmetic of their own.</summary>
public static class Wire
{
    public static string Sum(string body) => $"{body.Aggregate(0, (sum, c) => sum ^ c):X2}";

    /// <summary>The sentence with this body, without a line end.</summary>
    public static string Sentence(string body, char start = '$') => $"{start}{body}*{Sum(body)}";

    public static string Tag(string fields) => $"\\{fields}*{Sum(fields)}\\";

    public static string[] Numbered(int count, string address = "IIMTW") =>
        [.. Enumerable.Range(0, count).Select(i => Sentence($"{address},{i},C"))];

    public static string Lines(params IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\r\n"));

    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    public static string Text(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes);
}
