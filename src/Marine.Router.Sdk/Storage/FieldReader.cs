using System.Numerics;

namespace Marine.Router.Sdk.Storage;

/// <summary>Reads a record's fields in turn. Past the end it gives zeros, and says so afterwards.</summary>
public ref struct FieldReader(ReadOnlySpan<byte> bytes)
{
    /// <summary>What has not been read.</summary>
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    /// <summary>Whether a field ran past the end.</summary>
    public bool IsOverrun { get; private set; }

    /// <summary>Whether the bytes are whole tags, as <see cref="Messages.Tags"/> takes for granted.</summary>
    public static bool AreTags(ReadOnlySpan<byte> packed)
    {
        var tags = new FieldReader(packed);
        while (!tags.Rest.IsEmpty)
        {
            tags.Tag(out _);
        }

        return !tags.IsOverrun;
    }

    /// <summary>A little-endian number.</summary>
    public T Number<T>()
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        T.ReadLittleEndian(Bytes(T.Zero.GetByteCount()), isUnsigned: T.IsZero(T.MinValue));

    /// <summary>A number of up to 63 bits in groups of seven, lowest first. A byte's top bit says that another follows.</summary>
    public long Varint()
    {
        var number = 0L;
        for (var shift = 0; shift < 63; shift += 7)
        {
            var group = Number<byte>();
            number |= (long)(group & 0x7F) << shift;
            if (group < 0x80)
            {
                return number;
            }
        }

        IsOverrun = true;
        return 0;
    }

    /// <summary>A length byte, and that many more.</summary>
    public ReadOnlySpan<byte> Text() => Bytes(Number<byte>());

    /// <summary>One of a message's tags.</summary>
    public ReadOnlySpan<byte> Tag(out ReadOnlySpan<byte> name)
    {
        name = Text();
        return Bytes(Number<ushort>());
    }

    /// <summary>So many bytes.</summary>
    public ReadOnlySpan<byte> Bytes(long count)
    {
        IsOverrun |= count > Rest.Length;
        var taken = IsOverrun ? [] : Rest[..(int)count];
        Rest = IsOverrun ? [] : Rest[(int)count..];
        return taken;
    }
}
