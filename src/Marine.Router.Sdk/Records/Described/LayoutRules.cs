using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Records.Described;

/// <summary>What every described layout must satisfy, whichever protocol it is for.</summary>
internal static class LayoutRules
{
    public const string Latitude = "navigation.position.latitude";
    public const string Longitude = "navigation.position.longitude";

    private const int MostLayouts = 256;
    private const int MostFields = 256;

    public static IEnumerable<string> FaultsIn(IReadOnlyList<LayoutDescription> layouts) =>
        layouts.Count > MostLayouts
            ? [$"there may be {MostLayouts} layouts at most"]
            : layouts.SelectMany((layout, index) => FaultsIn(layout).OfType<string>().Select(fault => $"layout {layout.Sentence ?? layout.Line ?? $"{index + 1}"}: {fault}"));

    private static IEnumerable<string?> FaultsIn(LayoutDescription layout)
    {
        yield return layout switch
        {
            { Sentence: null, Line: null } or { Sentence: not null, Line: not null } => "give either `sentence: TYPE` or `line: NAME`",
            { Sentence: { } type } when type.Length is < 3 or > Label.MaxLength || !type.All(char.IsAsciiLetterOrDigit) =>
                "a sentence's type is 3 or more letters and digits, without the $",
            { Line: { } name } when name.Length > Label.MaxLength || !IsName(name) => $"a line's name is up to {Label.MaxLength} letters, digits and _",
            { Sentence: not null } when (layout.Separator ?? layout.Pairs ?? layout.Format ?? layout.Pattern) is not null =>
                "`separator`, `pairs`, `format` and `pattern` are for a `line`",
            { Fields.Count: 0 or > MostFields } => $"it needs from 1 to {MostFields} fields",
            { Separator: "" } or { Pairs: "" } or { Keyword: "" } => "`separator`, `pairs` and `keyword` cannot be empty",
            _ when (layout.Format ?? layout.Pattern) is not null && (layout.Separator ?? layout.Pairs ?? layout.Keyword) is not null =>
                "a `format` or `pattern` gives the whole line; leave out `separator`, `pairs` and `keyword`",
            _ when layout.Fields.Any(field => field.Reading == Latitude) != layout.Fields.Any(field => field.Reading == Longitude) =>
                $"a position needs both {Latitude} and {Longitude}",
            _ => null,
        };

        HashSet<string> names = layout is { Sentence: not null, Keyword: not null } ? ["subtype"] : [];
        foreach (var field in layout.Fields.Take(MostFields))
        {
            var isNew = names.Add(field.Name) && (field.Codes is null || names.Add($"{field.Name}_text"));
            yield return (isNew ? FaultIn(field, layout) : "the name is taken") is { } fault ? $"field {field.Name}: {fault}" : null;
        }
    }

    private static string? FaultIn(FieldDescription field, LayoutDescription layout) => field switch
    {
        _ when !IsName(field.Name) || field.Name == Record.Raw => "a name is letters, digits and _, starts with a letter, and is not `raw`",
        _ when !double.IsNormal(field.Scale) => "`scale` must be a number other than 0",
        { Type: >= FieldType.Time } when layout.Line is not null => "that type is for a sentence; in a line, use text or number",
        _ when field.When?.Keys.FirstOrDefault(name => layout.Fields.All(other => other.Name != name)) is { } unknown => $"`when` names {unknown}, which is no field",
        { Reading: null } => null,
        { Reading: var path } when !Reading.Known.ContainsKey(path) && path is not (Latitude or Longitude) => FaultInOwnPath(path),
        { Type: FieldType.Text or FieldType.Time or FieldType.Date } => "that reading needs a number",
        { Reading: Latitude or Longitude } => field.Unit is null or "deg" or "°" or "rad" ? null : "a position is in deg or rad",
        { Reading: var path } when path.EndsWith(".position", StringComparison.Ordinal) => $"map one field to {Latitude} and one to {Longitude}",
        { Reading: var path } when path == Reading.DateTime.Path || path == Reading.FixQuality.Path => "that reading cannot be mapped",
        { Reading: var path } => NamedUnit.FaultIn(field.Unit, path),
    };

    private static string? FaultInOwnPath(string path) =>
        Reading.Known.Keys.FirstOrDefault(known => known.Equals(path, StringComparison.OrdinalIgnoreCase)) is { } meant ? $"the reading is spelt {meant}"
        : path.Split('.') is { Length: > 1 } parts && parts.All(part => part.Length > 0 && part.All(IsNameCharacter)) ? null
        : "a reading is a Signal K path, such as environment.water.temperature";

    private static bool IsName(string name) => name.Length > 0 && char.IsAsciiLetter(name[0]) && name.All(IsNameCharacter);

    private static bool IsNameCharacter(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';
}
