using System.Globalization;
using System.Text.Json.Nodes;

namespace Marine.Router.Tests.Harness;

/// <summary>A test of the published program, with a folder of its own.</summary>
public abstract class EndToEnd : IDisposable
{
    protected const string Server = RouterProcess.Server;
    protected const string Heading = "$HEHDT,87.0,T*10\r\n";
    protected const string Depth = "$SDDPT,12.5,0.3*62\r\n";

    protected EndToEnd() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These tests use ptys and signals.");

    protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Need(string program)
    {
        var path = Places.Program(program);
        Assert.SkipWhen(path is null, $"{program} is not installed.");
        return path;
    }

    /// <summary>A path among the public logs.</summary>
    protected static string Corpus(params string[] path)
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");
        return Path.Combine([Places.Corpus, .. path]);
    }

    /// <summary>What a shell script prints. It has the program in $0.</summary>
    protected static async Task<string> PipeAsync(string script, params string[] arguments)
    {
        using var pipeline = new Child(["sh", "-c", script, RouterProcess.Program, .. arguments]);
        await pipeline.FinishAsync();
        return pipeline.Output;
    }

    /// <summary>The lines of a text that are JSON objects.</summary>
    protected static IEnumerable<JsonObject> Objects(string text) =>
        text.Split('\n').Where(line => line.StartsWith("{\"", StringComparison.Ordinal)).Select(line => JsonNode.Parse(line).AsObject());

    /// <summary>A JSON value as a number, with 1 and 0 for a flag.</summary>
    protected static double? NumberIn(object value) =>
        $"{value}" switch { "true" => 1, "false" => 0, var text => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null };

    /// <summary>Copies the fixture plugin to plugins/Sample.</summary>
    protected void Install()
    {
        var published = Path.Combine(AppContext.BaseDirectory, "sample");
        foreach (var file in Directory.GetFiles(published, "*", SearchOption.AllDirectories))
        {
            Folder.Write(Path.Combine("plugins", "Sample", Path.GetRelativePath(published, file)), File.ReadAllBytes(file));
        }
    }

    /// <summary>Runs one route from the endpoint `in` to the endpoint `out`.</summary>
    private protected RouterProcess Run(string input, string output, string steps = "") =>
        RouterProcess.Run(Folder, $"endpoints:\n  in: {{ {input} }}\n  out: {{ {output} }}\nroutes:\n  r: {{ from: in, steps: [{steps}], to: out }}");
}
