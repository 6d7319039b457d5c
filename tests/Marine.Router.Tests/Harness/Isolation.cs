namespace Marine.Router.Tests.Harness;

/// <summary>The process that holds a network namespace open.</summary>
internal sealed class Isolation(string[] command) : Child(command)
{
    public string[] Inside(params string[] program) => ["nsenter", "--target", $"{Id}", "--user", "--net", "--preserve-credentials", .. program];

    public RouterProcess Run(TempFolder folder, string yaml) => new(Inside(RouterProcess.Program, "run", folder.Write("routes.yaml", yaml)));
}
