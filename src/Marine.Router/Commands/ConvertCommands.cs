using System.CommandLine;
using Marine.Router.Conversion;
using Marine.Router.Core;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Marine.Router.Logging;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Commands;

/// <summary><c>convert</c>, and <c>decode</c> and <c>encode</c>, which are it with JSON on one side.</summary>
internal static class ConvertCommands
{
    private const string Json = "json";

    private static readonly string[] RecordingEndings = [".mrec", ".mrec.gz"];

    private static readonly Option<string> From = new("--from") { Description = "The input's protocol, or those of a mixed log, such as nmea0183,text.", HelpName = "PROTOCOL", Required = true };
    private static readonly Option<string> To = new("--to") { Description = "The output's protocol.", HelpName = "PROTOCOL", Required = true };
    private static readonly Option<bool> Hex = new("--hex") { Description = "The binary protocol's side is hex text, one frame a line." };
    private static readonly Option<bool> Wrap = new("--wrap") { Description = "Puts messages whole in a carrier such as $STALK." };
    private static readonly Argument<string?> Input = new("FILE") { Description = "The input, which may be gzipped. Without it, standard input.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Option<string[]> Set = new("--set")
    {
        Description = "An option of a protocol, or of the convert or csv step, such as marking=odd, only=DPT,MWV or layouts=ship.yaml. May be given more than once.",
        HelpName = "KEY=VALUE",
    };

    public static IEnumerable<Command> Create() =>
    [
        Complete(new("convert", "Translates a file or standard input from one protocol to another.") { From, To, Wrap }),
        Complete(new("decode", "Writes one JSON record for each message.") { From }),
        Complete(new("encode", "Builds messages from JSON records' type and fields.") { To }),
    ];

    private static Command Complete(Command command)
    {
        command.Add(Hex);
        command.Add(Set);
        command.Add(Input);
        command.SetAction(arguments =>
        {
            using var log = new StandardErrorLog();
            var services = new Services(Arguments.LoadCatalog(arguments), TimeProvider.System, log);
            return Prepare(arguments, services) is { } conversion ? Run(conversion, arguments.GetValue(Input)) : ExitCode.BadUsage;
        });
        return command;
    }

    /// <summary>Reads the arguments as a route file would give them, so that they get the same checks and hints.</summary>
    private static StreamConversion? Prepare(ParseResult arguments, Services services)
    {
        var findings = new Findings();
        var components = new ComponentReader(services, Environment.CurrentDirectory, findings);
        string[] given = [$"to={arguments.GetValue(To) ?? Json}", $"wrap={arguments.GetValue(Wrap)}", "commands=true", .. arguments.GetValue(Set) ?? []];
        var settings = new Mapping(Place.Start, [.. given.Reverse().Select(ReadSetting)]);
        var (step, use) = (new OptionSet(typeof(ConversionOptions)), new Use("this conversion", Place.Start));
        var spoken = (arguments.GetValue(From) ?? Json).Split(',', StringSplitOptions.TrimEntries)
            .Select(name => components.Find(ComponentKind.Protocol, new Scalar(Place.Start, name))).OfType<Component>().Distinct().ToList();
        var from = spoken.Select(protocol => components.ReadProtocol(protocol, settings, use)).OfType<Protocol>().ToList();
        var name = arguments.GetValue(To) ?? Json;
        var target = services.Catalog.Find(ComponentKind.Protocol, name) is { Attribute: ProtocolAttribute { Framing: Framing.Text, RidesIn: null } } text ? text : null;
        var to = target is null ? null : components.ReadProtocol(target, settings, use);

        // A protocol such as csv is made by a step of its own name.
        var maker = to is not null && services.Catalog.NamesOf(ComponentKind.Step).Contains(to.Name)
            && services.Catalog.Find(ComponentKind.Step, to.Name) is { } own && own.Options.Type.IsAssignableTo(typeof(IConvertingOptions)) ? own : null;
        string[] keys = [.. step.Keys, .. maker?.Options.Keys ?? [], .. spoken.SelectMany(protocol => protocol.Options.Keys), .. target?.Options.Keys ?? []];
        components.Binder.RejectOtherKeys(settings, "--set", [.. keys.Distinct()]);
        var bound = components.ReadOptions(maker?.Options ?? step, settings, use with { Protocols = from });
        if (arguments.GetValue(Hex) && from.Count > 1 && !LogReader.IsText(from))
        {
            findings.Error(Place.Start, "hex text holds one protocol; give --from only that");
        }

        Arguments.Print(findings);
        foreach (var lacking in maker?.Options.All.Where(option => option.IsRequired && !given.Any(setting => setting.StartsWith($"{option.Key}=", StringComparison.Ordinal))) ?? [])
        {
            Console.Error.WriteLine($"Give it as `--set {lacking.Key}=...`, with commas in a list; `marine-router plugins {maker!.Name}` says more.");
        }

        if (findings.HasErrors)
        {
            return null;
        }

        var options = bound as ConversionOptions ?? new() { To = to! };

        // What was decoded out of a carrier is encoded back into one.
        var wraps = options.Wrap || arguments.CommandResult.Command.Name == "encode";
        return new StreamConversion(from, options with { To = to ?? options.To, Wrap = wraps }, arguments.GetValue(Hex), services)
        {
            Step = maker is null ? null : services.Create(maker, bound!, services.LogFor(maker.Name)),
        };
    }

    private static Entry ReadSetting(string setting)
    {
        var parts = setting.Split('=', 2);
        List<Node> values = [.. parts.ElementAtOrDefault(1)?.Split(',').Select(value => new Scalar(Place.Start, value)) ?? [new Scalar(Place.Start, "")]];
        return new Entry(new Scalar(Place.Start, parts[0]), values is [var only] ? only : new Sequence(Place.Start, values));
    }

    private static int Run(StreamConversion conversion, string? path)
    {
        if (path is not null && RecordingEndings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
        {
            var name = Words.Printable(path);
            Console.Error.WriteLine($"marine-router: {name} is a recording; pipe its messages in from `marine-router recording {name} --extract PROTOCOL`");
            return ExitCode.BadUsage;
        }

        FileStream? input;
        try
        {
            input = path is null or "-"
                ? null
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var why = Directory.Exists(path) ? "it is a folder" : File.Exists(path) ? e.Message : "there is no such file";
            Console.Error.WriteLine($"marine-router: cannot read {Words.Printable(path!)}: {why}");
            return ExitCode.BadUsage;
        }

        var status = ExitCode.Done;
        try
        {
            using (input)
            {
                conversion.Run(input);
            }
        }
        catch (EndOfStreamException)
        {
            // The reader has had enough, as `head` does.
        }
        catch (InvalidDataException)
        {
            Console.Error.WriteLine("marine-router: the input's gzip data is cut or damaged");
            status = ExitCode.Failed;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or PermanentFailureException)
        {
            Console.Error.WriteLine($"marine-router: {Words.Printable(e.Message)}");
            status = ExitCode.Failed;
        }

        Console.Error.WriteLine($"{conversion.Read} read, {conversion.Written} written, {Summary.Describe(conversion.Skipped.All, "skipped") ?? "0 skipped"}");
        if (conversion.Read == 0 && conversion.Skipped.All.Any())
        {
            Console.Error.WriteLine("No message was found. Is --from right? Hex text needs --hex.");
        }
        else if (conversion is { IsFromRaw: true, Written: 0, Read: > 0 })
        {
            Console.Error.WriteLine("Raw bytes are only searched for the output's protocol. Give --from the protocol that they hold; `marine-router probe FILE` finds it.");
        }

        return status;
    }
}
