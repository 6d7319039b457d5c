using System.CommandLine;
using System.CommandLine.Parsing;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Options;
using Flag = System.CommandLine.Option;
using Option = Marine.Router.Core.Options.Option;

namespace Marine.Router.Commands;

/// <summary>An options record as a command's flags. They are read as a route file would give them, and so get the same checks and hints.</summary>
internal sealed class Flags
{
    private readonly List<(string Key, Symbol Flag)> _flags = [];

    /// <summary>Adds a flag to the command for each option, or an argument for the one that is marked as main.</summary>
    public Flags(Command command, OptionSet options, Summaries summaries)
    {
        var defaults = options.CreateDefaults();
        foreach (var option in options.All)
        {
            Symbol flag = option.Property.IsDefined(typeof(MainOptionAttribute), inherit: true) ? AddArgument(command, option) : AddFlag(command, option);
            flag.Description = summaries.Of(option.Property) + (option.DefaultIn(defaults) is { } usual and not "false" ? $" [default: {usual}]" : "");
            _flags.Add((option.Key, flag));
        }
    }

    /// <summary>The flags that were given.</summary>
    public Mapping Read(ParseResult arguments)
    {
        List<Entry> entries = [];
        foreach (var (key, flag) in _flags)
        {
            if (arguments.GetResult(flag) is { } given and (OptionResult { Implicit: false } or ArgumentResult { Tokens.Count: > 0 }))
            {
                List<Node> values = [.. given.Tokens.Select(token => token.Value).DefaultIfEmpty("true").Select(Literal)];
                entries.Add(new Entry(Literal(key), values is [var only] ? only : new Sequence(Place.Start, values)));
            }
        }

        return new Mapping(Place.Start, entries);
    }

    private static Argument AddArgument(Command command, Option option)
    {
        var name = option.Key.ToUpperInvariant();
        Argument argument = OptionBinder.ItemTypeOf(option.Type) is null
            ? new Argument<string>(name) { Arity = option.IsRequired ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne }
            : new Argument<string[]>(name) { Arity = option.IsRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore };
        command.Add(argument);
        return argument;
    }

    private static Flag AddFlag(Command command, Option option)
    {
        var flag = FlagFor(option);
        flag.Required = option.IsRequired;
        flag.HelpName = option.Type == typeof(bool) ? null : option.Key.ToUpperInvariant();
        command.Add(flag);
        return flag;
    }

    private static Flag FlagFor(Option option) =>
        option.Type == typeof(bool) ? new Option<bool>($"--{option.Key}")
        : OptionBinder.ItemTypeOf(option.Type) is null ? new Option<string>($"--{option.Key}")
        : new Option<string[]>($"--{option.Key}") { Arity = ArgumentArity.OneOrMore };

    private static Scalar Literal(string text) => new(Place.Start, text, isPlain: false);
}
