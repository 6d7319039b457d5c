using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Serial.Linux;

/// <summary>Finds the serial ports from what the kernel says of them, without opening any.</summary>
internal static class PortList
{
    /// <param name="root">The folder that holds <c>dev</c> and <c>sys</c>.</param>
    public static IReadOnlyList<FileInfo> Under(string root)
    {
        var terminals = Path.Combine(root, "sys/class/tty");
        var consoles = TextOf(Path.Combine(terminals, "console/active")).Split(' ');

        // The 8250 driver offers ports that have no UART, and gives those type 0. A console's settings are not ours to change.
        var plain = EntriesOf(terminals)
            .Where(terminal => Path.Exists(Path.Combine(terminal, "device")) && TextOf(Path.Combine(terminal, "type")) != "0")
            .Select(terminal => Path.GetFileName(terminal))
            .Except(consoles)
            .Select(name => Path.Combine(root, "dev", name));
        return
        [
            .. EntriesOf(Path.Combine(root, "dev/serial/by-id")).Concat(plain).Select(path => new FileInfo(path))
                .DistinctBy(Resource.File).Where(port => File.Exists(Resource.File(port).Name)),
        ];
    }

    private static IEnumerable<string> EntriesOf(string folder) =>
        Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal) : [];

    private static string TextOf(string path)
    {
        try
        {
            return File.ReadAllText(path).Trim();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
