using System.Collections;

namespace Marine.Router.Sdk.Records;

/// <summary>Named values, in the order that they were added. Names are in snake_case.</summary>
/// <param name="capacity">How many to make room for.</param>
public sealed class Fields(int capacity = 4) : IReadOnlyCollection<(string Name, Value Value)>
{
    // An array and not a list, since a GPS's log makes millions of these, and each object costs.
    private (string Name, Value Value)[] _items = new (string, Value)[Math.Max(capacity, 1)];

    /// <inheritdoc/>
    public int Count { get; private set; }

    /// <summary>The fields, for a quick walk.</summary>
    public ReadOnlySpan<(string Name, Value Value)> Span => _items.AsSpan(0, Count);

    /// <summary>A field's value. One that is absent has none; setting one that is absent adds it.</summary>
    public Value this[string name]
    {
        get => IndexOf(name) is >= 0 and var index ? _items[index].Value : default;
        set
        {
            if (IndexOf(name) is >= 0 and var index)
            {
                _items[index].Value = value;
            }
            else
            {
                Add(name, value);
            }
        }
    }

    /// <summary>Adds a field whose name is not yet here.</summary>
    public void Add(string name, Value value)
    {
        if (Count == _items.Length)
        {
            Array.Resize(ref _items, 2 * Count);
        }

        _items[Count++] = (name, value);
    }

    /// <summary>Removes every field.</summary>
    public void Clear() => Count = 0;

    /// <inheritdoc/>
    public IEnumerator<(string Name, Value Value)> GetEnumerator() => _items.Take(Count).GetEnumerator();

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
