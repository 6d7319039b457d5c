using System.Buffers.Binary;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>
/// Remembers which addresses a sender last ended with a sum. When such a sentence turns up with
/// neither a sum nor a line end, it has been cut, and its last value may be missing digits.
/// </summary>
internal sealed class SumHabits
{
    private const int SlotBits = 7;

    // An address that loses its slot to another is merely forgotten.
    private readonly ulong[] _summed = new ulong[1 << SlotBits];

    public void Note(ReadOnlySpan<byte> sentence, bool hasSum)
    {
        var key = KeyOf(sentence);
        _summed[SlotOf(key)] = hasSum ? key : 0;
    }

    public bool ExpectsSum(ReadOnlySpan<byte> sentence) => KeyOf(sentence) is not 0 and var key && _summed[SlotOf(key)] == key;

    // The start character and the five after it.
    private static ulong KeyOf(ReadOnlySpan<byte> sentence) =>
        sentence.Length < 6 ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(sentence) | ((ulong)BinaryPrimitives.ReadUInt16LittleEndian(sentence[4..]) << 32);

    private static int SlotOf(ulong key) => (int)((key * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
}
