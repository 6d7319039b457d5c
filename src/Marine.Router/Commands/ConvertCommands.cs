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

namespace Marine.Router.Commands;

/// <summary><c>convert</c>, and <c>decode</c> and <c>encode</c>, which are it with JSON on one side.</summary>
internal static class ConvertCommands
{
    private const string Json = "json";

    private static readonly Option<string> From = new("--from") { Description = "The input's protocol.", HelpName = "PROTOCOL", Required = true };
    private static readonly Option<string> To = new("--to") { Description = "The output's protocol.", HelpName = "PROTOCOL", Required = true };
    private static readonly Option<bool> Hex = new("--hex") { Description = "The binary protocol's side is hex text, one frame a line." };
    private static readonly Option<bool> Wrap = new("--wrap") { Description = "Puts messages whole in a carrier such as $STALK." };
    private static readonly Argument<string?> Input = new("FILE") { Description = "The input. Without it, standard input.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Option<string[]> Set = new("--set")
    {
        Description = "An option of the input's protocol or of the convert step, such as marking=odd or only=DPT,MWV. May be given more than once.",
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
        var protocol = components.Find(ComponentKind.Protocol, new Scalar(Place.Start, arguments.GetValue(From) ?? Json));
        var from = protocol is null ? null : components.ReadProtocol(protocol, settings, use);
        components.Binder.RejectOtherKeys(settings, "--set", [.. step.Keys, .. protocol?.Options.Keys ?? []]);
        var options = (ConversionOptions?)components.ReadOptions(step, settings, use with { Protocols = from is null ? [] : [from] });
        Arguments.Print(findings);

        // What was decoded out of a carrier is encoded back into one.
        var wraps = options?.Wrap == true || arguments.CommandResult.Command.Name == "encode";
        return findings.HasErrors ? null : new StreamConversion(from!, options! with { Wrap = wraps }, arguments.GetValue(Hex), services);
    }

    private static Entry ReadSetting(string setting)
    {
        var parts = setting.Split('=', 2);
        List<Node> values = [.. parts.ElementAtOrDefault(1)?.Split(',').Select(value => new Scalar(Place.Start, value)) ?? [new Scalar(Place.Start, "")]];
        return new Entry(new Scalar(Place.Start, parts[0]), values is [var only] ? only : new Sequence(Place.Start, values));
    }

    private static int Run(StreamConversion conversion, string? path)
    {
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

        return status;
    }
}
