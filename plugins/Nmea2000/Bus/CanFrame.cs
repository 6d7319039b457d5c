using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>One CAN frame, laid out as Linux's <c>struct can_frame</c>.</summary>
[StructLayout(LayoutKind.Explicit, Size = Size)]
internal readonly struct CanFrame
{
    public const int Size = 16;

    private const uint Extended = 0x8000_0000;
    private const uint Flags = 0xE000_0000;

    [FieldOffset(0)]
    private readonly uint _id;

    [FieldOffset(4)]
    private readonly byte _length;

    [FieldOffset(8)]
    private readonly Bytes _data;

    public CanFrame(Packet frame)
    {
        (_id, _length) = (frame.Header.CanId | Extended, (byte)frame.Data.Length);
        frame.Data.CopyTo(_data);
    }

    /// <summary>Whether it is a data frame with a 29-bit identifier, as all of NMEA 2000's are.</summary>
    public bool IsExtendedData => (_id & Flags) == Extended && _length <= Packet.FrameBytes;

    [UnscopedRef]
    public Packet Packet => new(Header.Of(_id), ((ReadOnlySpan<byte>)_data)[.._length]);

    [InlineArray(Packet.FrameBytes)]
    private struct Bytes
    {
        private byte _first;
    }
}
