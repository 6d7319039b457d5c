using System.CommandLine;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Manual;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;

namespace Marine.Router.Commands;

internal static class PluginsCommand
{
    private static readonly Option<bool> Markdown = new("--markdown") { Description = "Lists them with all their options, as a Markdown page." };

    public static Command Create()
    {
        var name = new Argument<string?>("NAME") { Description = "An endpoint type, step, protocol or command.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("plugins", "Lists the endpoint types, steps, protocols and commands; with a name, its options.") { name, Markdown };
        command.SetAction(arguments =>
        {
            var catalog = Arguments.LoadCatalog(arguments);
            return arguments.GetValue(name) is { } wanted ? Describe(catalog, wanted) : arguments.GetValue(Markdown) ? WritePage(catalog) : List(catalog);
        });
        return command;
    }

    private static int WritePage(Catalog catalog)
    {
        Console.Write(new ReferencePage(catalog).Create());
        return ExitCode.Done;
    }

    private static int List(Catalog catalog)
    {
        var summaries = new Summaries();
        var width = catalog.All.Select(component => component.Name.Length).DefaultIfEmpty().Max();
        foreach (var kind in catalog.All.GroupBy(component => component.Kind))
        {
            Console.WriteLine($"{kind.Key}s");
            foreach (var component in kind)
            {
                Console.WriteLine($"  {component.Name.PadRight(width)}  {summaries.Of(component.Type).Split(". ")[0].TrimEnd('.')}".TrimEnd());
            }

            Console.WriteLine();
        }

        Console.WriteLine("`marine-router plugins NAME` lists a component's options.");
        return ExitCode.Done;
    }

    private static int Describe(Catalog catalog, string name)
    {
        var summaries = new Summaries();
        var components = Enum.GetValues<ComponentKind>().Select(kind => catalog.Find(kind, name)).OfType<Component>().ToList();
        if (components is [])
        {
            var hint = Words.Nearest(name, catalog.All.Select(component => component.Name)) is { } nearest
                ? $"did you mean {Words.Quote(nearest)}?"
                : "`marine-router plugins` lists them";
            Console.Error.WriteLine($"marine-router: {Words.Printable($"unknown component {Words.Quote(name)}; {hint}")}");
            return ExitCode.BadUsage;
        }

        foreach (var component in components)
        {
            Console.WriteLine($"{component.Name} ({component.Kind.ToString().ToLowerInvariant()}): {summaries.Of(component.Type)}\n");
            Describe(component.Options, summaries, component.Kind == ComponentKind.Step ? component.Options.Main : null);
            if (component.Kind == ComponentKind.Endpoint)
            {
                Console.WriteLine($"  protocol: a protocol's name, or a list (default: {EndpointReader.DefaultProtocolOf(component)})\n      What the endpoint speaks. That protocol's options go here too.");
                Describe(new OptionSet(typeof(EndpointOptions)), summaries, main: null);
            }
            else if (!component.Options.Keys.Any())
            {
                Console.WriteLine("  It has no options.");
            }
            else if (component.Kind == ComponentKind.Command)
            {
                Console.WriteLine($"\n`marine-router {component.Name} --help` shows these as flags.");
            }
        }

        return ExitCode.Done;
    }

    private static void Describe(OptionSet options, Summaries summaries, Core.Options.Option? main)
    {
        var defaults = options.CreateDefaults();
        foreach (var option in options.All)
        {
            var usual = option.IsRequired ? " (required)" : option.DefaultIn(defaults) is { } value ? $" (default: {value})" : "";
            Console.WriteLine($"  {option.Key}: {OptionBinder.Describe(option.Type)}{usual}{(option == main ? "; a plain value sets it" : "")}");
            if (summaries.Of(option.Property) is [_, ..] summary)
            {
                Console.WriteLine($"      {summary}");
            }
        }
    }
}
