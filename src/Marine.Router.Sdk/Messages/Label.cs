using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Marine.Router.Sdk.Messages;

/// <summary>A short name from the wire, such as <c>RMC</c> or <c>1005</c>, that compares and hashes without allocating.</summary>
public readonly struct Label : IEquatable<Label>
{
    /// <summary>The most bytes that a label holds. Longer text is cut.</summary>
    public const int MaxLength = 24;

    private readonly ulong _first;
    private readonly ulong _second;
    private readonly ulong _third;

    private Label(ulong first, ulong second = 0, ulong third = 0) => (_first, _second, _third) = (first, second, third);

    /// <summary>Whether the label has no text.</summary>
    public bool IsEmpty => _first == 0;

    /// <summary>Compares two labels, byte for byte.</summary>
    public static bool operator ==(Label left, Label right) => left.Equals(right);

    /// <summary>Compares two labels, byte for byte.</summary>
    public static bool operator !=(Label left, Label right) => !left.Equals(right);

    /// <summary>Makes a label of ASCII text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Label Of(ReadOnlySpan<byte> text) => new(Pack(text), text.Length > 8 ? Pack(text[8..]) : 0, text.Length > 16 ? Pack(text[16..]) : 0);

    /// <summary>Makes a label of a number's decimal digits, for protocols that number their types.</summary>
    public static Label Of(long number)
    {
        Span<byte> digits = stackalloc byte[MaxLength];
        number.TryFormat(digits, out var length, provider: System.Globalization.CultureInfo.InvariantCulture);
        return Of(digits[..length]);
    }

    /// <summary>Makes the address of a numbered type and its station, as in <c>1077@633</c>. With no station it is the type alone.</summary>
    public static Label At(int type, int? station)
    {
        Span<byte> text = stackalloc byte[MaxLength];
        return station is { } id && Utf8.TryWrite(text, System.Globalization.CultureInfo.InvariantCulture, $"{type}@{id}", out var length) ? Of(text[..length]) : Of(type);
    }

    /// <summary>Makes one label of two pieces of text.</summary>
    public static Label Join(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        Span<byte> text = stackalloc byte[2 * MaxLength];
        var length = Math.Min(first.Length, MaxLength);
        first[..length].CopyTo(text);
        second[..Math.Min(second.Length, MaxLength)].CopyTo(text[length..]);
        return Of(text);
    }

    /// <summary>Whether the label is exactly this text: <c>message.Type.Is("RMC"u8)</c>.</summary>
    public bool Is(ReadOnlySpan<byte> text) => Equals(Of(text));

    /// <summary>Writes the text into a buffer of at least <see cref="MaxLength"/> bytes, and returns the part written.</summary>
    public Span<byte> WriteTo(Span<byte> buffer)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(buffer, _first);
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[8..], _second);
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[16..], _third);
        return buffer[..MaxLength].TrimEnd((byte)0);
    }

    /// <inheritdoc/>
    public bool Equals(Label other) => _first == other._first && _second == other._second && _third == other._third;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Label other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        var mixed = (_first + (_second * 31) + (_third * 961)) * GoldenRatio;
        return (int)(((mixed ^ (mixed >> 32)) * GoldenRatio) >> 32);
    }

    /// <inheritdoc/>
    public override string ToString() => Encoding.Latin1.GetString(WriteTo(stackalloc byte[MaxLength]));

    private static ulong Pack(ReadOnlySpan<byte> text)
    {
        if (text.Length >= 8)
        {
            return BinaryPrimitives.ReadUInt64LittleEndian(text);
        }

        if (text.Length >= 4)
        {
            // Two reads that overlap cover any length from four to seven.
            var tail = text.Length - 4;
            return BinaryPrimitives.ReadUInt32LittleEndian(text) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(text[tail..]) << (8 * tail));
        }

        ulong packed = 0;
        for (var i = 0; i < text.Length; i++)
        {
            packed |= (ulong)text[i] << (8 * i);
        }

        return packed;
    }
}
