using System.Buffers;
using System.Numerics;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.SeaTalk.Bus;

/// <summary>One character of the bus.</summary>
/// <param name="Value">Its eight data bits.</param>
/// <param name="IsCommand">Its ninth bit, which starts a datagram.</param>
internal readonly record struct Character(byte Value, bool IsCommand);

/// <summary>
/// The ninth bit, as a UART sees it: a parity bit that is sometimes wrong. A stream marks each such
/// character with FF 00 before it, and doubles a true FF.
/// </summary>
internal struct NinthBit(Parity marking)
{
    private const byte Escape = 0xFF;

    private int _escaped;

    /// <summary>Whether the bytes so far end between two characters.</summary>
    public readonly bool IsBetweenCharacters => _escaped == 0;

    /// <summary>Whether a stream has had an FF that was neither doubled nor a mark.</summary>
    public bool WasBroken { get; private set; }

    /// <summary>The ninth bit that a UART set to this parity sends with a value, and expects with it.</summary>
    public static bool Of(byte value, Parity parity) => parity switch
    {
        Parity.Mark => true,
        Parity.Odd => BitOperations.PopCount(value) % 2 == 0,
        Parity.Even => BitOperations.PopCount(value) % 2 == 1,
        _ => false,
    };

    public static void Write(ReadOnlySpan<byte> datagram, Parity marking, IBufferWriter<byte> destination)
    {
        for (var i = 0; i < datagram.Length; i++)
        {
            var value = datagram[i];
            destination.Write(marking == Parity.None ? [value] : Of(value, marking) != (i == 0) ? [Escape, 0, value] : value == Escape ? [Escape, Escape] : [value]);
        }
    }

    /// <summary>Takes a stream's next byte, and gives a character if that completes one.</summary>
    public Character? Read(byte value)
    {
        var escaped = _escaped;
        _escaped = (escaped, value) switch { (0, Escape) => 1, (1, 0) => 2, _ => 0 };
        WasBroken = escaped == 1 && value is not (0 or Escape);
        return _escaped > 0 || WasBroken ? null : new Character(value, Of(value, marking) != (escaped == 2));
    }
}
