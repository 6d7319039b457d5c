using System.CommandLine;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.Yaml;
using Flag = System.CommandLine.Option;
using Option = Marine.Router.Core.Options.Option;

namespace Marine.Router.Commands;

/// <summary>An options record as a command's flags. They are read as a route file would give them, and so get the same checks and hints.</summary>
internal sealed class Flags
{
    private readonly List<(string Key, Flag Flag)> _flags = [];

    /// <summary>Adds a flag to the command for each option.</summary>
    public Flags(Command command, OptionSet options, Summaries summaries)
    {
        var defaults = options.CreateDefaults();
        foreach (var option in options.All)
        {
            var flag = FlagFor(option);
            flag.Required = option.IsRequired;
            flag.Description = summaries.Of(option.Property) + (option.DefaultIn(defaults) is { } usual ? $" [default: {usual}]" : "");
            command.Add(flag);
            _flags.Add((option.Key, flag));
        }
    }

    /// <summary>The flags that were given.</summary>
    public Mapping Read(ParseResult arguments)
    {
        List<Entry> entries = [];
        foreach (var (key, flag) in _flags)
        {
            if (arguments.GetResult(flag) is { Implicit: false } given)
            {
                List<Node> values = [.. given.Tokens.Select(token => token.Value).DefaultIfEmpty("true").Select(Literal)];
                entries.Add(new Entry(Literal(key), values is [var only] ? only : new Sequence(Place.Start, values)));
            }
        }

        return new Mapping(Place.Start, entries);
    }

    private static Flag FlagFor(Option option) =>
        option.Type == typeof(bool) ? new Option<bool>($"--{option.Key}")
        : OptionBinder.ItemTypeOf(option.Type) is null ? new Option<string>($"--{option.Key}")
        : new Option<string[]>($"--{option.Key}") { Arity = ArgumentArity.OneOrMore };

    private static Scalar Literal(string text) => new(Place.Start, text, isPlain: false);
}
