using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marine.Router.Sdk.Messages;

/// <summary>Items that are added at the back, removed at the front and always lie in one piece.</summary>
internal struct Strip<T>()
{
    private T[] _items = [];
    private int _start;
    private int _end;

    public readonly int Length => _end - _start;

    public readonly ReadOnlySpan<T> Span => _items.AsSpan(_start, Length);

    public readonly ReadOnlyMemory<T> Memory => _items.AsMemory(_start, Length);

    /// <summary>Adds room at the back, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count)
    {
        if (_items.Length - _end < count)
        {
            MakeRoom(count);
        }

        var room = _items.AsSpan(_end, count);
        _end += count;
        return room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<T> items)
    {
        if (!items.IsEmpty)
        {
            items.CopyTo(Extend(items.Length));
        }
    }

    public void RemoveFirst(int count) => _start += count;

    public void KeepFirst(int count) => _end = _start + count;

    public void Clear() => _start = _end = 0;

    private void MakeRoom(int count)
    {
        // With a quarter to spare, a full queue that slides along copies each item only a few times.
        var length = Length;
        var wanted = length + (length / 4) + count;
        var items = wanted <= _items.Length ? _items : new T[BitOperations.RoundUpToPowerOf2((uint)wanted)];
        Span.CopyTo(items);
        (_items, _start, _end) = (items, 0, length);
    }
}
