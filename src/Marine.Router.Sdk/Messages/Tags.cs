using System.Buffers;
using System.Buffers.Binary;

namespace Marine.Router.Sdk.Messages;

/// <summary>A message's metadata, as named values. It travels through routes and is written out only where an output asks for it.</summary>
/// <param name="packed">What <see cref="Write"/> produced: for each tag, a length byte, the name, two length bytes and the value.</param>
public readonly ref struct Tags(ReadOnlySpan<byte> packed)
{
    /// <summary>The name of the text that stood before the frame on its line.</summary>
    public static ReadOnlySpan<byte> Before => "before"u8;

    /// <summary>The name of the text that stood after the frame on its line.</summary>
    public static ReadOnlySpan<byte> After => "after"u8;

    /// <summary>All the tags as bytes, to store or to add to.</summary>
    public ReadOnlySpan<byte> Packed { get; } = packed;

    /// <summary>The value of the first tag with this name, or nothing.</summary>
    public ReadOnlySpan<byte> this[ReadOnlySpan<byte> name]
    {
        get
        {
            var rest = Packed;
            while (!rest.IsEmpty)
            {
                var key = rest.Slice(1, rest[0]);
                rest = rest[(1 + key.Length)..];
                var value = rest.Slice(2, BinaryPrimitives.ReadUInt16LittleEndian(rest));
                if (key.SequenceEqual(name))
                {
                    return value;
                }

                rest = rest[(2 + value.Length)..];
            }

            return default;
        }
    }

    /// <summary>Adds a tag to a buffer, unless its value is empty. A name holds up to 255 bytes and a value up to 65,535.</summary>
    public static void Write(IBufferWriter<byte> buffer, ReadOnlySpan<byte> name, ReadOnlySpan<byte> value)
    {
        if (value.IsEmpty)
        {
            return;
        }

        var length = 3 + name.Length + value.Length;
        var tag = buffer.GetSpan(length);
        tag[0] = checked((byte)name.Length);
        name.CopyTo(tag[1..]);
        BinaryPrimitives.WriteUInt16LittleEndian(tag[(1 + name.Length)..], checked((ushort)value.Length));
        value.CopyTo(tag[(3 + name.Length)..]);
        buffer.Advance(length);
    }
}
