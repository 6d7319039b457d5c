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

    /// <summary>Makes a network namespace that nothing can leave, in which the interface `deck` is 10.9.0.1/23.</summary>
    private protected static async Task<Isolation> IsolateAsync()
    {
        const string Interfaces = "ip link set lo up; ip link add deck type veth peer name hull; ip link set hull up; ip link set deck up; ip addr add 10.9.0.1/23 broadcast + dev deck";
        Need("nsenter");
        string[] unshare = [Need("unshare"), "--user", "--map-root-user", "--net", "sh", "-ec"];
        using var trial = new Child([.. unshare, Interfaces]);
        Assert.SkipWhen(await trial.FinishAsync() != 0, "This user cannot make a network namespace.");
        var isolation = new Isolation([.. unshare, Interfaces + "; echo ready; exec cat"]);
        await Wait.Until(() => isolation.Output != "");
        return isolation;
    }

    /// <summary>The command that runs a script from tests/Peers.</summary>
    protected static string[] NeedPeer(string script)
    {
        Assert.SkipWhen(Places.Peers is null, "It needs `npm install` in tests/Peers.");
        return [Need("node"), Path.Combine(Places.Peers, $"{script}.js")];
    }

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
