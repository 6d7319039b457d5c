using System.Numerics;

namespace Marine.Plugins.Files.Recordings;

/// <summary>Reads a record's fields in turn. Past the end it gives zeros, and says so afterwards.</summary>
internal ref struct FieldReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public bool IsOverrun { get; private set; }

    public T Number<T>()
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        T.ReadLittleEndian(Bytes(T.Zero.GetByteCount()), isUnsigned: T.IsZero(T.MinValue));

    /// <summary>A length byte, and that many more.</summary>
    public ReadOnlySpan<byte> Text() => Bytes(Number<byte>());

    /// <summary>One of a message's tags.</summary>
    public ReadOnlySpan<byte> Tag(out ReadOnlySpan<byte> name)
    {
        name = Text();
        return Bytes(Number<ushort>());
    }

    public ReadOnlySpan<byte> Bytes(long count)
    {
        IsOverrun |= count > Rest.Length;
        var taken = IsOverrun ? [] : Rest[..(int)count];
        Rest = IsOverrun ? [] : Rest[(int)count..];
        return taken;
    }
}
