using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Marine.Plugins.Techsas.Documents;

namespace Marine.Plugins.Techsas.NetCdf;

/// <summary>A named attribute of a file or a variable.</summary>
internal sealed record Property(string Name, DataType Type, byte[] Bytes)
{
    public static Property? Of(string name, string? text) => text is null ? null : new(name, DataType.Char, Encoding.UTF8.GetBytes(text));

    public static Property? Of(string name, DataType type, params double?[] numbers)
    {
        var bytes = new byte[numbers.Length * Header.SizeOf(type)];
        foreach (var (index, number) in numbers.Index())
        {
            Header.Put(bytes.AsSpan(index * Header.SizeOf(type)), type, number ?? 0);
        }

        return numbers.Contains(null) ? null : new(name, type, bytes);
    }
}

/// <summary>A variable along the time dimension, with any further dimensions of its own.</summary>
internal sealed record Variable(string Name, DataType Type, (string Name, int Length)[] Dimensions, Property?[] Properties)
{
    /// <summary>Its share of a record, padded to four bytes.</summary>
    public int Size { get; } = (Dimensions.Aggregate(Header.SizeOf(Type), (size, dimension) => size * dimension.Length) + 3) & ~3;
}

/// <summary>The header of a NetCDF classic (CDF-1) file in which every variable is a record variable.</summary>
internal sealed class Header
{
    /// <summary>Where the number of records stands.</summary>
    public const int CountOffset = 4;

    private const int DimensionList = 10;
    private const int VariableList = 11;
    private const int AttributeList = 12;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    public static byte[] Write(int records, Property?[] globals, IReadOnlyList<Variable> variables)
    {
        // Each variable says where its data begin, which is after a header whose length does not depend on that.
        var length = new Header().Write(records, globals, variables, begin: 0).Length;
        return new Header().Write(records, globals, variables, length);
    }

    public static int SizeOf(DataType type) => type switch
    {
        DataType.Double => 8,
        DataType.Int or DataType.Float => 4,
        DataType.Short => 2,
        _ => 1,
    };

    public static void Put(Span<byte> place, DataType type, double number)
    {
        var bits = type switch
        {
            DataType.Double => BitConverter.DoubleToInt64Bits(number),
            DataType.Float => BitConverter.SingleToInt32Bits((float)number),
            _ => (long)number,
        };
        Span<byte> wide = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(wide, bits);
        wide[^SizeOf(type)..].CopyTo(place);
    }

    private byte[] Write(int records, Property?[] globals, IReadOnlyList<Variable> variables, int begin)
    {
        (string Name, int Length)[] dimensions = [("time", 0), .. variables.SelectMany(variable => variable.Dimensions)];
        _bytes.Write("CDF\u0001"u8);
        Add(records, DimensionList, dimensions.Length);
        foreach (var (name, length) in dimensions)
        {
            AddName(name);
            Add(length);
        }

        AddProperties(globals);
        Add(VariableList, variables.Count);
        var nextDimension = 1;
        foreach (var variable in variables)
        {
            AddName(variable.Name);
            Add([1 + variable.Dimensions.Length, 0, .. Enumerable.Range(nextDimension, variable.Dimensions.Length)]);
            AddProperties(variable.Properties);
            Add((int)variable.Type, variable.Size, begin);
            (nextDimension, begin) = (nextDimension + variable.Dimensions.Length, begin + variable.Size);
        }

        return _bytes.WrittenSpan.ToArray();
    }

    private void AddProperties(Property?[] properties)
    {
        Property[] present = [.. properties.OfType<Property>()];
        Add(present.Length > 0 ? AttributeList : 0, present.Length);
        foreach (var property in present)
        {
            AddName(property.Name);
            Add((int)property.Type, property.Bytes.Length / SizeOf(property.Type));
            AddPadded(property.Bytes);
        }
    }

    private void AddName(string name)
    {
        Add(name.Length);
        AddPadded(Encoding.ASCII.GetBytes(name));
    }

    private void AddPadded(byte[] bytes)
    {
        _bytes.Write(bytes);
        _bytes.Write(new byte[-bytes.Length & 3]);
    }

    private void Add(params ReadOnlySpan<int> numbers)
    {
        foreach (var number in numbers)
        {
            BinaryPrimitives.WriteInt32BigEndian(_bytes.GetSpan(sizeof(int)), number);
            _bytes.Advance(sizeof(int));
        }
    }
}
