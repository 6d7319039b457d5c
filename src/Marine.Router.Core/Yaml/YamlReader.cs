using Marine.Router.Core.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using ScalarEvent = YamlDotNet.Core.Events.Scalar;

namespace Marine.Router.Core.Yaml;

/// <summary>Builds the nodes of a route file from YAML's events, within bounds on depth and on what aliases expand to.</summary>
internal sealed class YamlReader(IParser parser, Variables variables, Findings findings)
{
    private const int MaxDepth = 32;
    private const int MaxNodes = 200_000;

    private readonly Dictionary<string, Node> _anchors = [];
    private long _nodes;

    /// <returns>The document, or null after reporting why it is not YAML.</returns>
    public static Node? Read(string text, Variables variables, Findings findings)
    {
        var parser = new Parser(new SteadyScanner(Variables.Shield(text)));
        try
        {
            return new YamlReader(parser, variables, findings).ReadDocument();
        }
        catch (RefusedException e)
        {
            findings.Error(PlaceOf(e.Start), e.Message);
        }
        catch (YamlException e)
        {
            SyntaxHints.Explain(text, PlaceOf(e.Start), PlaceOf(e.End), e.Message, findings);
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The parser has a few faults of its own, on unclosed brackets and odd escapes.
            var last = PlaceOf(parser.Current?.End ?? Mark.Empty);
            SyntaxHints.Explain(text, last, last, "a bracket or quote near here is not closed", findings);
        }

        return null;
    }

    private static Place PlaceOf(Mark mark) => new((int)mark.Line, (int)mark.Column);

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        Node document = new Scalar(Place.Start, "");
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            var node = ReadNode(depth: 0);
            parser.Consume<DocumentEnd>();
            document = node.IsEmpty ? document
                : document.IsEmpty ? node
                : throw new RefusedException(start, "a route file is one YAML document; remove this `---`");
        }

        return document;
    }

    private Node ReadNode(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var place = PlaceOf(start.Start);
        var node = start switch
        {
            _ when depth > MaxDepth =>
                throw new RefusedException(start, $"nested more than {MaxDepth} levels deep, which no route file needs"),
            AnchorAlias alias => _anchors.GetValueOrDefault(alias.Value.Value) ?? Misread(place, $"*{alias.Value}", "an alias"),
            ScalarEvent { Tag: { IsEmpty: false, IsLocal: true, IsNonSpecific: false } tag } => Misread(place, tag.Value, "a tag"),
            ScalarEvent scalar => ReadScalar(scalar, place),
            SequenceStart => new Sequence(place, ReadItems(depth + 1)),
            MappingStart => new Mapping(place, ReadEntries(depth + 1)),
            _ => throw new YamlException(start.Start, start.End, "a value is missing here"),
        };
        _nodes += start is AnchorAlias ? node.Weight : 1;
        if (_nodes > MaxNodes)
        {
            throw new RefusedException(start, "with its aliases written out, the file has over 200,000 values, which is too many");
        }

        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor.Value] = node;
        }

        return node;
    }

    private Scalar ReadScalar(ScalarEvent scalar, Place place)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain;
        var fault = isPlain ? SyntaxHints.FaultInPlainValue(scalar.Value)
            : scalar.Style == ScalarStyle.DoubleQuoted ? SyntaxHints.FaultInDoubleQuotedValue(scalar.Value)
            : null;
        if (fault is not null)
        {
            findings.Error(place, fault);
            return new Scalar(place, scalar.Value) { IsUnknown = true };
        }

        return scalar.Value.Contains('$', StringComparison.Ordinal)
            ? variables.Expand(scalar.Value, place, isPlain, findings)
            : new Scalar(place, scalar.Value, isPlain);
    }

    private Scalar Misread(Place place, string text, string takenFor)
    {
        findings.Error(place, SyntaxHints.NeedsQuotes(Variables.Unshield(text), takenFor));
        return new Scalar(place, text) { IsUnknown = true };
    }

    private List<Node> ReadItems(int depth)
    {
        List<Node> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return items;
    }

    private List<Entry> ReadEntries(int depth)
    {
        OrderedDictionary<string, Entry> entries = [];
        List<Entry> merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (name, value) = (ReadNode(depth), ReadNode(depth));
            if (name is not Scalar key)
            {
                findings.Error(name.Place, "a key must be a plain name; is there a bracket too many?");
            }
            else if (key.Text == "<<" && value.AsList.All(item => item is Mapping))
            {
                merged.AddRange(value.AsList.Cast<Mapping>().SelectMany(mapping => mapping.Entries));
            }
            else if (!key.IsUnknown && !entries.TryAdd(key.Text, new Entry(key, value)))
            {
                findings.Error(key.Place, $"duplicate key {key.Quoted}, already given on line {entries[key.Text].Key.Place.Line}; rename or remove one");
            }
        }

        merged.ForEach(entry => entries.TryAdd(entry.Name, entry));
        return [.. entries.Values];
    }

    private sealed class RefusedException(ParsingEvent at, string message) : YamlException(at.Start, at.End, message);
}
