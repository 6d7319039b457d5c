using System.ComponentModel.DataAnnotations;
using System.Text;
using Marine.Router.Core.Options;
using Marine.Router.Core.Plugins;
using Marine.Router.Core.RouteFiles;

namespace Marine.Router.Core.Manual;

/// <summary>Every component and option as a Markdown page, from the same options records that bind them.</summary>
internal sealed class ReferencePage(Catalog catalog)
{
    private readonly Summaries _summaries = new();
    private readonly StringBuilder _page = new();

    public string Create()
    {
        Line("# Reference\n\nWritten by `marine-router plugins --markdown`. The pages under [Components](components.md) say how each behaves.");
        Line("\n## Every endpoint\n\nBeside `type`, `protocol` and that protocol's options:");
        Table(new OptionSet(typeof(EndpointOptions)), main: null);
        Line("\n## http");
        Table(new OptionSet(typeof(HttpOptions)), main: null);
        foreach (var kind in catalog.All.GroupBy(component => component.Kind))
        {
            Line($"\n## {kind.Key}s");
            foreach (var component in kind)
            {
                Line($"\n### {component.Name}\n\n{Escape(_summaries.Of(component.Type))}");
                Table(component.Options, component.Kind == ComponentKind.Step ? component.Options.Main : null);
            }
        }

        return _page.ToString();
    }

    private static string Escape(string text) => string.Concat(text.Select(character => character is '|' or '*' or '<' ? $"\\{character}" : $"{character}"));

    private void Line(string text) => _page.Append(text).Append('\n');

    private void Table(OptionSet options, Option? main)
    {
        if (options.All.Count > 0)
        {
            Line("\n| Option | Value | Default | Meaning |\n| --- | --- | --- | --- |");
        }

        foreach (var option in options.All)
        {
            var range = option.Rules.OfType<RangeAttribute>().Select(rule => $", from {Scalars.Format(rule.Minimum)} to {Scalars.Format(rule.Maximum)}").FirstOrDefault();
            var usual = option.IsRequired ? "required" : option.DefaultIn(options.CreateDefaults()) is { } value ? $"`{value}`" : "";
            var meaning = _summaries.Of(option.Property) + (option == main ? " A plain value sets it." : "");
            Line($"| `{option.Key}` | {OptionBinder.Describe(option.Type)}{range} | {usual} | {Escape(meaning)} |");
        }
    }
}
