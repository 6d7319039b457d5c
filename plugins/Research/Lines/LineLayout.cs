using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;

namespace Marine.Plugins.Research.Lines;

/// <summary>Decodes and encodes the lines of one description.</summary>
internal sealed class LineLayout(LayoutDescription description, Regex? pattern = null)
{
    private readonly ILineShape _shape = pattern is null && description is { Pattern: null, Format: null }
        ? new Delimited(description.Keyword, description.Separator ?? ",", description.Pairs, [.. description.Fields.Select(field => field.Key ?? field.Name)])
        : new Patterned(pattern ?? Patterned.Compile(description.Pattern, description.Format), description.Format, [.. description.Fields.Select(field => field.Name)]);

    public string Type => description.Line!;

    /// <summary>Values that follow from the fields, and are not on the wire.</summary>
    public (string Name, Func<Fields, Value> Of)[] Derived { get; init; } = [];

    /// <summary>Completes a written line with what its format cannot say, such as a sum.</summary>
    public Func<string, string> Finish { get; init; } = line => line;

    /// <summary>Adds the line's fields. If it is not of this layout, some may have been added.</summary>
    public bool TryParse(string line, Fields fields)
    {
        if (_shape.Split(line) is not { } texts)
        {
            return false;
        }

        foreach (var (field, text) in description.Fields.Zip(texts))
        {
            if (!field.TryParse(text, out var value))
            {
                return false;
            }

            fields.Add(field.Name, value);
            if (field.Codes is not null)
            {
                fields.Add($"{field.Name}_text", field.NameOf(value));
            }
        }

        Array.ForEach(Derived, derived => fields.Add(derived.Name, derived.Of(fields)));
        return true;
    }

    public void Read(Fields fields, Readings readings) => description.Read(fields, readings);

    public bool Has(Fields given) => given.All(pair =>
        description.Fields.Any(field => pair.Name == field.Name || pair.Name == $"{field.Name}_text") || Derived.Any(derived => derived.Name == pair.Name));

    /// <returns>Why the record cannot be written, or null.</returns>
    public string? Write(Record record, [NotNull] out string? line)
    {
        line = "";
        var texts = new string[description.Fields.Count];
        foreach (var (index, field) in description.Fields.Index())
        {
            if (field.Format(record.Fields[field.Name]) is not { } text)
            {
                record.Culprit = field.Name;
                return DropReasons.OutOfRange;
            }

            texts[index] = text;
        }

        if (_shape.Join(texts) is not { } joined)
        {
            return DropReasons.NoConversion;
        }

        // Text that holds the separator would shift the fields after it, so the line must read back as it was meant.
        line = Finish(joined);
        Fields back = [];
        return TryParse(line, back) && description.Fields.Zip(texts).All(pair => pair.First.Format(back[pair.First.Name]) == pair.Second.Trim()) ? null : DropReasons.Malformed;
    }
}
