using System.CommandLine;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Importing;

namespace Marine.Router.Commands;

internal static class ImportCommand
{
    private const string Kplex = "kplex";

    private static readonly Argument<string> Configuration = new("FILE") { Description = "The kplex.conf." };

    public static Command Create()
    {
        var command = new Command("import-kplex", "Prints the route file that does what a kplex configuration does, and warns of each difference.") { Configuration };
        command.SetAction(Import);
        return command;
    }

    private static int Import(ParseResult arguments)
    {
        var services = Arguments.QuietServices(arguments);
        if (services.Catalog.Find(ComponentKind.Extension, Kplex) is not { } extension
            || services.Create(extension, extension.Options.CreateDefaults(), services.LogFor(Kplex)) is not IImporter importer)
        {
            Console.Error.WriteLine("marine-router: the Kplex plugin is not installed");
            return ExitCode.Failed;
        }

        var (path, findings) = (arguments.GetRequiredValue(Configuration), new Findings());
        var imported = YamlFile.Read(path, findings) is { } text ? Loading.Compiler(services, isToRun: false).Import(importer, text, new FileInfo(path), findings) : null;
        Loading.Print(findings, path);
        Console.Write(imported?.Yaml);
        return imported is null ? ExitCode.BadUsage : ExitCode.Done;
    }
}
