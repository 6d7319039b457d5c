using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Commands;

/// <summary>Says what is wrong with a command line, by its cause and not by what the parser then stumbles over.</summary>
internal static class Mistakes
{
    public static IReadOnlyList<string> In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var isRefused = parsed.Action is ParseErrorAction;
        if (command is RootCommand)
        {
            return isRefused ? [.. parsed.Errors.Where(error => error.SymbolResult is not CommandResult).Select(error => error.Message).DefaultIfEmpty(NoCommand(parsed))] : [];
        }

        if ((isRefused || parsed.Action == command.Action) && MisspeltFlag(parsed) is { } slip)
        {
            return [Words.Unknown("option", slip, [.. command.Options.Select(flag => flag.Name), Arguments.Plugins.Name, "--help"])];
        }

        return isRefused ? [.. parsed.Errors.Select(error => error.SymbolResult is ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing
            ? $"`{command.Name}` needs a {missing.Argument.Name}"
            : error.Message)] : [];
    }

    private static string NoCommand(ParseResult parsed) =>
        parsed.UnmatchedTokens is not [var word, ..] ? "a command is needed"
        : word.StartsWith('-') ? $"a command is needed before {Words.Quote(word)}"
        : Words.Nearest(word, parsed.CommandResult.Command.Subcommands.Select(command => command.Name)) is { } nearest
            ? $"unknown command {Words.Quote(word)}; did you mean {Words.Quote(nearest)}?"
            : $"unknown command {Words.Quote(word)}";

    // The parser takes a flag that it does not know for the command's argument.
    private static string? MisspeltFlag(ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .Intersect(parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value))
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(word));
}
