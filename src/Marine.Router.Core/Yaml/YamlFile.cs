using System.Text;
using System.Text.Unicode;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Core.Yaml;

/// <summary>Reads a route file's text, however an editor saved it.</summary>
internal static class YamlFile
{
    public const int MaxBytes = 1 << 20;

    /// <returns>The text with LF line ends, or null after reporting why there is none.</returns>
    public static string? Read(string path, Findings findings)
    {
        try
        {
            // Counted by reading, since a pipe or a device has no length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var bytes = GC.AllocateUninitializedArray<byte>(file is { CanSeek: true, Length: > 0 and < MaxBytes } ? (int)file.Length : MaxBytes + 1);
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (length <= MaxBytes)
            {
                return Decode(bytes.AsSpan(0, length));
            }

            findings.Error(Place.Start, "the file is over 1 MiB, which is too large for a route file; is it the right one?");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var why = e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : Directory.Exists(path) ? "it is a folder" : e.Message;
            findings.Error(Place.Start, $"cannot read the file: {why}");
        }

        return null;
    }

    /// <returns>The text with LF line ends.</returns>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = WideText.Detect(bytes)
            ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        var text = encoding.GetString(bytes.StartsWith(Encoding.UTF8.Preamble) ? bytes[Encoding.UTF8.Preamble.Length..] : bytes);

        // DOS tools end a file with Ctrl-Z.
        return text.TrimStart('\uFEFF').TrimEnd('\x1A').Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }
}
