using System.Collections;
using System.ComponentModel.DataAnnotations;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Options;

/// <summary>Fills options records from YAML, and reports each value that does not fit.</summary>
/// <param name="folder">What paths are relative to.</param>
/// <param name="lookUp">Gives the <see cref="Protocol"/> or <see cref="Origin"/> that a value names, or reports why it cannot.</param>
/// <param name="findings">Takes the errors.</param>
internal sealed class OptionBinder(string folder, Func<Type, Scalar, object?> lookUp, Findings findings)
{
    /// <summary>What the values bound so far stand for beyond their own words: the text of the files, and the sources, that they name.</summary>
    public List<string> Meanings { get; } = [];

    /// <summary>The type of a list's items, if the type is a list.</summary>
    public static Type? ItemTypeOf(Type type) =>
        type.IsArray ? type.GetElementType()
        : type.GenericTypeArguments is [var item] && type.IsAssignableFrom(typeof(List<>).MakeGenericType(item)) ? item
        : null;

    /// <summary>The type of a map's values, if the type is a map from names.</summary>
    public static Type? ValueTypeOf(Type type) =>
        type.GenericTypeArguments is [_, var value] && type.IsAssignableFrom(typeof(Dictionary<,>).MakeGenericType(typeof(string), value))
            ? value
            : null;

    /// <summary>Views a node as a map, where nothing at all is an empty one.</summary>
    public Mapping? AsMapping(Node node, string what, string example)
    {
        if (node is not (Mapping or Scalar { IsUnknown: true } or { IsEmpty: true }))
        {
            findings.Error(node.Place, $"{what} must be a map of keys and values, as in `{example}`");
        }

        return node.IsEmpty ? new Mapping(node.Place, []) : node as Mapping;
    }

    public void RejectOtherKeys(Mapping mapping, string owner, IReadOnlyCollection<string> keys)
    {
        foreach (var key in mapping.Entries.Select(entry => entry.Key).Where(key => !keys.Contains(key.Text)))
        {
            if (key.Text.Contains(':', StringComparison.Ordinal))
            {
                findings.Error(key.Place, $"unknown key {key.Quoted}; YAML needs a space after the colon");
            }
            else
            {
                findings.Error(key.Place, $"unknown key {key.Quoted} in {owner}; {(keys.Count == 0 ? "it has no options" : Words.Suggest(key.Text, keys))}");
            }
        }
    }

    /// <summary>Reports a key that must be there, unless a misspelling of it has been reported.</summary>
    public void ReportMissing(Mapping mapping, string key, string owner, Place place, string advice)
    {
        if (mapping[key] is not null || !mapping.Entries.Any(entry => Words.Nearest(entry.Name, [key]) is not null))
        {
            findings.Error(place, $"{owner} needs `{key}`: {advice}");
        }
    }

    /// <summary>Fills a record from the keys that it knows, and leaves the others to the caller.</summary>
    public BoundOptions Bind(OptionSet options, Mapping mapping, string owner, Place place)
    {
        var bound = new BoundOptions(options.CreateDefaults(), place);
        foreach (var option in options.All)
        {
            var node = mapping[option.Key]?.Value;
            if (node is null && !option.IsRequired)
            {
                continue;
            }

            if (node is null)
            {
                ReportMissing(mapping, option.Key, owner, place, Describe(option.Type));
            }

            bound.Places[option.Property.Name] = node?.Place ?? place;
            if (node is null || !TrySet(bound.Value, option, node))
            {
                bound.Failed.Add(option.Property.Name);
                bound.IsUsable &= !option.IsRequired;
            }
        }

        return bound;
    }

    /// <summary>What to write for an option of this type.</summary>
    public static string Describe(Type type) =>
        Scalars.FormOf(type, "")?.Description
        ?? (type == typeof(Protocol) ? "a protocol's name"
        : type == typeof(Origin) ? "the name of an endpoint or route that feeds this one"
        : ItemTypeOf(type) is { } item ? $"a list, each {Describe(item)}"
        : "a map");

    private bool TrySet(object record, Option option, Node node)
    {
        try
        {
            var isInFile = node is Scalar { IsUnknown: false, IsEmpty: false } && option.MayBeInFile;
            if ((isInFile ? ConvertFile(option, (Scalar)node) : Convert(option.Type, node, option.Key)) is not { } value)
            {
                return false;
            }

            if (option.Rules.FirstOrDefault(rule => !rule.IsValid(value)) is { } broken)
            {
                findings.Error(node.Place, broken is RangeAttribute { ErrorMessage: null } range
                    ? $"`{option.Key}` must be from {Scalars.Format(range.Minimum)} to {Scalars.Format(range.Maximum)}{(node is Scalar given ? $", not {given.Quoted}" : "")}"
                    : broken.FormatErrorMessage($"`{option.Key}`"));
                return false;
            }

            option.Property.SetValue(record, value);
            return true;
        }
        catch (Exception e)
        {
            // Parsers, validation attributes and setters may all be a plugin's code.
            findings.Error(node.Place, $"`{option.Key}` cannot take this value: {Words.Cause(e)}");
            return false;
        }
    }

    private object? Convert(Type type, Node node, string key)
    {
        var form = Scalars.FormOf(type, folder);
        var isName = type == typeof(Protocol) || type == typeof(Origin);
        if (node is Scalar { IsUnknown: true })
        {
            return null;
        }

        if (node.IsEmpty || (node is not Scalar && (form is not null || isName)))
        {
            findings.Error(node.Place, $"`{key}` needs {Describe(type)}{(node.IsEmpty ? ", and has no value" : $", not a {(node is Mapping ? "map" : "list")}")}");
            return null;
        }

        return form is not null ? Parse(form, (Scalar)node, key)
            : isName ? lookUp(type, (Scalar)node)
            : ItemTypeOf(type) is { } item ? ConvertList(type, item, node, key)
            : AsMapping(Spelt(type, node), $"`{key}`", $"{key}: {{ name: value }}") is not { } mapping ? null
            : ValueTypeOf(type) is { } value ? ConvertMap(value, mapping)
            : ConvertRecord(new OptionSet(type), mapping, key);
    }

    /// <summary>A plain value stands for a record's main option.</summary>
    private static Node Spelt(Type type, Node node) =>
        node is Scalar && new OptionSet(type).Marked is { } main
            ? new Mapping(node.Place, [new Entry(new Scalar(node.Place, main.Key), node)])
            : node;

    /// <summary>Reads an option's value from another file, whose faults are reported where it is named.</summary>
    private object? ConvertFile(Option option, Scalar name)
    {
        var (path, inner) = (Path.GetFullPath(name.Text, folder), new Findings());
        if (!File.Exists(path))
        {
            findings.Error(name.Place, $"`{option.Key}` needs a list, or the name of a file that holds one; there is no file {name.Quoted}");
            return null;
        }

        var text = YamlFile.Read(path, inner);
        Meanings.Add(text ?? "");
        var value = text is not null && YamlReader.Read(text, new Variables(_ => null, AreRequired: true), inner) is { } root
            ? new OptionBinder(folder, lookUp, inner).Convert(option.Type, (root as Mapping)?[option.Key]?.Value ?? root, option.Key)
            : null;
        findings.Add(inner.InOrder.Select(finding => finding with { Place = name.Place, Text = $"in {name.Quoted}, line {finding.Place.Line}: {finding.Text}" }));
        return value;
    }

    private object? Parse(ScalarForm form, Scalar scalar, string key)
    {
        string advice;
        try
        {
            if (form.Parse(scalar.Text) is { } value)
            {
                return value;
            }

            advice = $"it needs {form.Description}";
        }
        catch (FormatException e)
        {
            advice = scalar.IsSecret ? $"it needs {form.Description}" : e.Message;
        }

        findings.Error(scalar.Place, $"{scalar.Quoted} does not fit `{key}`; {advice}");
        return null;
    }

    private IList? ConvertList(Type type, Type itemType, Node node, string key)
    {
        var values = node.AsList.Select(item => Convert(itemType, item, key)).ToArray();
        if (values.Contains(null))
        {
            return null;
        }

        var array = Array.CreateInstance(itemType, values.Length);
        Array.Copy(values, array, values.Length);
        return type.IsInstanceOfType(array) ? array : (IList)Activator.CreateInstance(type, array)!;
    }

    private IDictionary? ConvertMap(Type valueType, Mapping mapping)
    {
        var values = mapping.Entries.Select(entry => (entry.Name, Value: Convert(valueType, entry.Value, entry.Name))).ToList();
        if (values.Any(entry => entry.Value is null))
        {
            return null;
        }

        var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(typeof(string), valueType))!;
        values.ForEach(entry => map.Add(entry.Name, entry.Value));
        return map;
    }

    private object? ConvertRecord(OptionSet options, Mapping mapping, string key)
    {
        RejectOtherKeys(mapping, $"`{key}`", [.. options.Keys]);
        return Bind(options, mapping, $"`{key}`", mapping.Place) is { Failed.Count: 0 } bound ? bound.Value : null;
    }
}
