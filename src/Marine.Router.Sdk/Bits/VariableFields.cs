using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bits;

internal sealed class ChoiceField(Func<Fields, BitField?> choose) : BitField
{
    public override void Read(ref BitReader bits, Fields fields) => choose(fields)?.Read(ref bits, fields);

    public override void Write(FieldSource source, BitWriter bits) => choose(source.Fields)?.Write(source, bits);
}

internal sealed class OptionalField(BitLayout layout) : BitField
{
    public override void Read(ref BitReader bits, Fields fields) => layout.Read(ref bits, fields);

    public override void Write(FieldSource source, BitWriter bits)
    {
        var own = new BitWriter();
        layout.Write(source, own);
        if (own.Bytes.ContainsAnyExcept((byte)0))
        {
            bits.Write(new BitReader(own.Bytes, own.Length));
        }
    }
}

/// <summary>A list of items with fields of their own; see <see cref="BitFields.List"/>.</summary>
public sealed class ListField : BitField
{
    private const int LongestPadding = 16;

    private readonly string _name;
    private readonly int _most;
    private readonly (int Bits, BitLayout Layout) _item;
    private (int Bits, BitLayout Layout) _first;
    private int _countBits;
    private bool _needsWholeItems;

    internal ListField(string name, int bits, int most, BitLayout item) => (_name, _most, _item, _first) = (name, most, (bits, item), (bits, item));

    /// <summary>Gives the first item a size and fields of its own.</summary>
    public ListField StartingWith(int bits, params BitField[] first)
    {
        var copy = (ListField)MemberwiseClone();
        copy._first = (bits, new BitLayout(first));
        return copy;
    }

    /// <summary>Takes part of an item for fill, in a protocol whose lengths are exact.</summary>
    public ListField WholeItems()
    {
        var copy = (ListField)MemberwiseClone();
        copy._needsWholeItems = true;
        return copy;
    }

    /// <summary>Puts the number of items before them, in a field of this width.</summary>
    public ListField Counted(int bits)
    {
        var copy = (ListField)MemberwiseClone();
        copy._countBits = bits;
        return copy;
    }

    /// <inheritdoc/>
    public override void Read(ref BitReader bits, Fields fields)
    {
        var count = _countBits > 0 ? bits.Read(_countBits) : long.MaxValue;
        List<Value> items = [];
        for (var item = _first; items.Count < count && bits.Has(_needsWholeItems ? item.Bits : (item.Bits / 2) + 1); item = _item)
        {
            var values = new Fields(8);
            item.Layout.Read(ref bits, values);
            items.Add(values);
        }

        // An empty list says something, as when it cancels a route, so one that was cut off is no list.
        fields.Add(_name, items.Count == 0 && !_needsWholeItems && (_countBits > 0 ? count > 0 : bits.Remaining >= LongestPadding) ? null : items);
    }

    /// <inheritdoc/>
    public override void Write(FieldSource source, BitWriter bits)
    {
        var value = source.Take(_name);
        var items = value.List ?? [];
        if (!source.Require(value.IsNull || value.List?.All(item => item.Map is not null) == true, DropReasons.Malformed)
            || !source.Require(items.Count <= _most, DropReasons.TooLong))
        {
            return;
        }

        bits.Write(items.Count, _countBits);
        for (var i = 0; i < items.Count; i++)
        {
            var item = new FieldSource(items[i].Map!);
            (i == 0 ? _first : _item).Layout.Write(item, bits);
            source.Include(item);
        }
    }
}
