using System.Collections;
using System.Runtime.InteropServices;

namespace Marine.Router.Sdk.Records;

/// <summary>Named values, in the order that they were added. Names are in snake_case.</summary>
public sealed class Fields : IReadOnlyCollection<(string Name, Value Value)>
{
    private readonly List<(string Name, Value Value)> _items;

    /// <summary>Starts with no fields.</summary>
    public Fields() => _items = [];

    /// <summary>Starts with no fields, and room for this many.</summary>
    public Fields(int capacity) => _items = new(capacity);

    /// <inheritdoc/>
    public int Count => _items.Count;

    /// <summary>The fields, for a quick walk.</summary>
    public ReadOnlySpan<(string Name, Value Value)> Span => CollectionsMarshal.AsSpan(_items);

    /// <summary>A field's value. One that is absent has none; setting one that is absent adds it.</summary>
    public Value this[string name]
    {
        get => IndexOf(name) is >= 0 and var index ? _items[index].Value : default;
        set
        {
            if (IndexOf(name) is >= 0 and var index)
            {
                _items[index] = (name, value);
            }
            else
            {
                Add(name, value);
            }
        }
    }

    /// <summary>Adds a field whose name is not yet here.</summary>
    public void Add(string name, Value value) => _items.Add((name, value));

    /// <summary>Removes every field.</summary>
    public void Clear() => _items.Clear();

    /// <inheritdoc/>
    public IEnumerator<(string Name, Value Value)> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int IndexOf(string name)
    {
        var items = Span;
        for (var i = 0; i < items.Length; i++)
        {
            if (items[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }
}
