using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.Yaml;

/// <summary>A piece of a route file, and where it stands.</summary>
internal abstract class Node(Place place)
{
    public Place Place { get; } = place;

    /// <summary>How many nodes this stands for, once aliases are written out.</summary>
    public virtual long Weight => 1;

    /// <summary>Whether nothing was written after the key.</summary>
    public virtual bool IsEmpty => false;

    /// <summary>The items of a list; a single value is a list of one.</summary>
    public virtual IReadOnlyList<Node> AsList => IsEmpty ? [] : [this];

    /// <summary>Every single value from here down, without the keys.</summary>
    public IEnumerable<Scalar> Scalars => this switch
    {
        Scalar scalar => [scalar],
        Mapping mapping => mapping.Entries.SelectMany(entry => entry.Value.Scalars),
        _ => AsList.SelectMany(item => item.Scalars),
    };
}

/// <summary>A value, always as text: only the option that it sets can say whether <c>84</c> is a number.</summary>
internal sealed class Scalar(Place place, string text, bool isPlain = true) : Node(place)
{
    public string Text { get; } = text;

    /// <summary>Whether it came from the environment, and so may be a secret.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Whether it has no usable text, for a reason that has been reported.</summary>
    public bool IsUnknown { get; init; }

    public override bool IsEmpty => isPlain && !IsUnknown && Text is "" or "~" or "null";

    /// <summary>The text, for an error message.</summary>
    public string Quoted => IsSecret ? "the value from the environment" : Words.Quote(Text);
}

internal sealed class Sequence(Place place, IReadOnlyList<Node> items) : Node(place)
{
    public override long Weight { get; } = 1 + items.Sum(item => item.Weight);

    public override IReadOnlyList<Node> AsList => items;
}

internal sealed class Mapping(Place place, IReadOnlyList<Entry> entries) : Node(place)
{
    public IReadOnlyList<Entry> Entries { get; } = entries;

    public override long Weight { get; } = 1 + entries.Sum(entry => 1 + entry.Value.Weight);

    public Entry? this[string key] => Entries.FirstOrDefault(entry => entry.Name == key);
}

internal sealed record Entry(Scalar Key, Node Value)
{
    public string Name => Key.Text;
}
