namespace Marine.Plugins.Ntrip.Settings;

/// <summary>What keeps a user's text from ending a header or a source table's field. No verdict quotes the text.</summary>
internal static class Faults
{
    private const int LongestMountpoint = 100;
    private const int LongestText = 256;

    public static string? InMountpoint(string text) =>
        text.Length is 0 or > LongestMountpoint || !IsOneWord(text) || text.AsSpan().ContainsAny("/;?#%")
            ? $"`mountpoint` takes a bare name such as BASE1: up to {LongestMountpoint} ASCII characters, with no space and none of / ; ? # %"
            : null;

    public static string? InText(string key, string? text, char? separator = null) =>
        text is null ? null
        : text.Length > LongestText ? $"`{key}` may have at most {LongestText} characters"
        : text.Any(char.IsControl) ? $"`{key}` cannot hold a line break or other control character"
        : separator is { } mark && text.Contains(mark) ? $"`{key}` cannot hold '{mark}', which NTRIP uses as a separator"
        : null;

    public static bool IsOneWord(string text) => !text.AsSpan().ContainsAnyExceptInRange('!', '~');
}
