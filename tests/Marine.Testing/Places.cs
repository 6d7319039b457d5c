namespace Marine.Testing;

public static class Places
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>The folder of public logs, or null if MARINE_CORPUS is unset.</summary>
    public static string? Corpus { get; } = Environment.GetEnvironmentVariable("MARINE_CORPUS") is { Length: > 0 } folder
        ? Path.GetFullPath(folder, Repository)
        : null;

    /// <summary>The folder of the scripts that run other projects' decoders, or null unless `npm install` has been run in it.</summary>
    public static string? Peers { get; } = Path.Combine(Repository, "tests", "Peers") is var peers && Directory.Exists(Path.Combine(peers, "node_modules")) ? peers : null;

    public static string? Program(string name) =>
        $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin:/sbin".Split(':').Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "Marine.Router.sln")) ? folder : FindRepository(Directory.GetParent(folder)!.FullName);
}
