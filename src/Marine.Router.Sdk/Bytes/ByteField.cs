using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bytes;

/// <summary>One value of a <see cref="ByteLayout"/>. The factories here are its words.</summary>
public abstract class ByteField
{
    private ByteField(string name) => Name = name;

    /// <summary>The name in a record.</summary>
    public string Name { get; }

    /// <summary>An unsigned byte.</summary>
    public static ByteField U8(string name) => new Whole(name, 1);

    /// <summary>An unsigned number of two bytes.</summary>
    public static ByteField U16(string name) => new Whole(name, 2);

    /// <summary>An unsigned number of four bytes.</summary>
    public static ByteField U32(string name) => new Whole(name, 4);

    /// <summary>An IEEE 754 number of four bytes. One that is not finite has no value, and no value is written as NaN.</summary>
    public static ByteField Single(string name, double min = float.MinValue, double max = float.MaxValue, bool isRequired = false) => new Real(name, 4, min, max, isRequired);

    /// <summary>The same, of eight bytes.</summary>
    public static ByteField Double(string name, double min = double.MinValue, double max = double.MaxValue, bool isRequired = false) => new Real(name, 8, min, max, isRequired);

    /// <summary>All the bytes that are left, as hex text.</summary>
    public static ByteField Rest(string name) => new Hex(name);

    /// <summary>A count, and then a list of that many items.</summary>
    public static ByteField Counted(string name, int countBytes, params ByteField[] item) => new Items(name, new Whole(name, countBytes), new ByteLayout(item));

    /// <summary>A list of one field's values: this many, or with no count, as many as are left.</summary>
    public static ByteField Several(int? count, ByteField item) => new Row(item, count);

    /// <summary>A value that follows from the fields before it. It is not on the wire, and encoding passes over it.</summary>
    public static ByteField Derived(string name, Func<Fields, Value> derive) => new Following(name, derive);

    /// <summary>The name of an earlier field's code, as <c>CODE_text</c>. A code that is not listed has none.</summary>
    public static ByteField NameOf(string code, params (int Code, string Name)[] names) =>
        Derived($"{code}_text", fields => Array.Find(names, known => known.Code == fields[code].Number).Name);

    /// <returns>Why the data is no good, or null.</returns>
    internal abstract string? Read(ref ReadOnlySpan<byte> data, Fields values);

    /// <returns>Why the value is no good, or null.</returns>
    internal abstract string? Write(Value value, IBufferWriter<byte> destination);

    private sealed class Whole(string name, int size) : ByteField(name)
    {
        public long? Take(ref ReadOnlySpan<byte> data)
        {
            Span<byte> wide = stackalloc byte[sizeof(long)];
            if (data.Length < size)
            {
                return null;
            }

            data[..size].CopyTo(wide);
            data = data[size..];
            return BinaryPrimitives.ReadInt64LittleEndian(wide);
        }

        internal override string? Read(ref ReadOnlySpan<byte> data, Fields values)
        {
            var number = Take(ref data);
            values.Add(Name, number);
            return number is null ? DropReasons.Malformed : null;
        }

        internal override string? Write(Value value, IBufferWriter<byte> destination)
        {
            if (value.Number is not { } number || number < 0 || number >= 1L << (8 * size) || !double.IsInteger(number))
            {
                return value.IsNull ? DropReasons.MissingField : DropReasons.OutOfRange;
            }

            BinaryPrimitives.WriteInt64LittleEndian(destination.GetSpan(sizeof(long)), (long)number);
            destination.Advance(size);
            return null;
        }
    }

    private sealed class Real(string name, int size, double min, double max, bool isRequired) : ByteField(name)
    {
        internal override string? Read(ref ReadOnlySpan<byte> data, Fields values)
        {
            if (data.Length < size)
            {
                return DropReasons.Malformed;
            }

            // By way of its shortest text, so that 0.1 does not become 0.10000000149.
            var number = Value.Exact(size == sizeof(double)
                ? BinaryPrimitives.ReadDoubleLittleEndian(data)
                : double.Parse(BinaryPrimitives.ReadSingleLittleEndian(data).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
            data = data[size..];
            values.Add(Name, number);
            return number.Number < min || number.Number > max ? DropReasons.OutOfRange : null;
        }

        internal override string? Write(Value value, IBufferWriter<byte> destination)
        {
            if (value.IsNull ? isRequired : value.Number is not { } given || given < min || given > max)
            {
                return value.IsNull ? DropReasons.MissingField : DropReasons.OutOfRange;
            }

            if (size == sizeof(double))
            {
                BinaryPrimitives.WriteDoubleLittleEndian(destination.GetSpan(size), value.Number ?? double.NaN);
            }
            else
            {
                BinaryPrimitives.WriteSingleLittleEndian(destination.GetSpan(size), (float)(value.Number ?? double.NaN));
            }

            destination.Advance(size);
            return null;
        }
    }

    private sealed class Hex(string name) : ByteField(name)
    {
        internal override string? Read(ref ReadOnlySpan<byte> data, Fields values)
        {
            values.Add(Name, Convert.ToHexString(data));
            data = default;
            return null;
        }

        internal override string? Write(Value value, IBufferWriter<byte> destination)
        {
            var digits = value.IsNull ? "" : value.Text?.Replace(" ", "", StringComparison.Ordinal);
            if (digits is null || Convert.FromHexString(digits, destination.GetSpan(digits.Length), out _, out var length) != OperationStatus.Done)
            {
                return DropReasons.Malformed;
            }

            destination.Advance(length);
            return null;
        }
    }

    private sealed class Items(string name, Whole count, ByteLayout item) : ByteField(name)
    {
        internal override string? Read(ref ReadOnlySpan<byte> data, Fields values)
        {
            List<Value> items = [];
            values.Add(Name, items);
            var wanted = count.Take(ref data);
            var fault = wanted is null ? DropReasons.Malformed : null;
            while (fault is null && items.Count < wanted)
            {
                var one = new Fields();
                fault = item.Read(ref data, one);
                items.Add(one);
            }

            return fault;
        }

        internal override string? Write(Value value, IBufferWriter<byte> destination)
        {
            var fault = value is { IsNull: false, List: null } ? DropReasons.Malformed : count.Write(value.List?.Count ?? 0, destination);
            foreach (var one in value.List ?? [])
            {
                fault ??= one.Map is { } fields ? item.Write(fields, destination, []).Fault : DropReasons.Malformed;
            }

            return fault;
        }
    }

    private sealed class Row(ByteField item, int? count) : ByteField(item.Name)
    {
        internal override string? Read(ref ReadOnlySpan<byte> data, Fields values)
        {
            var (items, fault) = (new Fields(), default(string));
            while (fault is null && (count is null ? !data.IsEmpty : items.Count < count))
            {
                fault = item.Read(ref data, items);
            }

            values.Add(Name, items.Select(one => one.Value).ToList());
            return fault;
        }

        internal override string? Write(Value value, IBufferWriter<byte> destination)
        {
            var items = value.List ?? [];
            var fault = value is { IsNull: false, List: null } || items.Count != (count ?? items.Count) ? DropReasons.Malformed : null;
            foreach (var one in items)
            {
                fault ??= item.Write(one, destination);
            }

            return fault;
        }
    }

    private sealed class Following(string name, Func<Fields, Value> derive) : ByteField(name)
    {
        internal override string? Read(ref ReadOnlySpan<byte> data, Fields values)
        {
            values.Add(Name, derive(values));
            return null;
        }

        internal override string? Write(Value value, IBufferWriter<byte> destination) => null;
    }
}
