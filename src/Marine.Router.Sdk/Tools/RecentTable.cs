using System.Diagnostics.CodeAnalysis;

namespace Marine.Router.Sdk.Tools;

/// <summary>A dictionary of bounded size that forgets the keys least recently used. Use it for any state keyed by what the wire says.</summary>
/// <remarks>It keeps two generations and discards the older whole, so it allocates nothing once grown. It is not thread-safe.</remarks>
/// <param name="capacity">How many of the most recent keys it is sure to remember. It holds at most twice as many.</param>
/// <param name="forgotten">Told of each value that is discarded to make room.</param>
public sealed class RecentTable<TKey, TValue>(int capacity, Action<TValue>? forgotten = null)
    where TKey : notnull
{
    private Dictionary<TKey, TValue> _young = [];
    private Dictionary<TKey, TValue> _old = [];

    /// <summary>The number of keys held.</summary>
    public int Count => _young.Count + _old.Count;

    /// <summary>Looks a key up, which counts as a use.</summary>
    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        if (_young.TryGetValue(key, out value))
        {
            return true;
        }

        if (!_old.TryGetValue(key, out value))
        {
            return false;
        }

        Set(key, value);
        return true;
    }

    /// <summary>Adds or replaces a value.</summary>
    public void Set(TKey key, TValue value)
    {
        _old.Remove(key);
        if (_young.Count >= capacity && !_young.ContainsKey(key))
        {
            foreach (var (_, stale) in _old)
            {
                forgotten?.Invoke(stale);
            }

            _old.Clear();
            (_young, _old) = (_old, _young);
        }

        _young[key] = value;
    }

    /// <summary>Removes a key, and says whether it was there.</summary>
    public bool Remove(TKey key) => _young.Remove(key) || _old.Remove(key);

    /// <summary>Calls an action for every value. The action must not change the table.</summary>
    public void ForEach(Action<TValue> action)
    {
        foreach (var (_, value) in _old)
        {
            action(value);
        }

        foreach (var (_, value) in _young)
        {
            action(value);
        }
    }
}
