using System.Buffers;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>A view of one message in whole bytes of six bits. Its preamble shows its polarity, so it can be read whatever it was chained to.</summary>
internal readonly ref struct Frame(ReadOnlySpan<byte> bytes)
{
    public const int HeaderWords = 2;
    public const int MostWords = HeaderWords + 31;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Count => _bytes.Length / Words.Bytes;

    public int Type => (int)(this[0] >> 10 & 63) is > 0 and var type ? type : 64;

    public int Station => StationIn(this[0]);

    /// <summary>Whether the station says that it is not working.</summary>
    public bool IsOutOfOrder => (this[1] & 7) == 7;

    /// <summary>The data of a word.</summary>
    public uint this[int index] => index >= Count ? 0 : Words.DataOf(
        Words.Read(_bytes[(index * Words.Bytes)..]),
        index > 0 ? Words.Roll(_bytes[(index * Words.Bytes) - 1]) : Words.Read(_bytes) >> (Words.Bits - 1));

    public static int StationIn(uint first) => (int)(first & 1023);

    /// <summary>How many words a message has, by the data of its second.</summary>
    public static int CountIn(uint second) => HeaderWords + (int)(second >> 3 & 31);
}

/// <summary>Writes words, each with the parity that follows from the one before. A stream starts as if after two zeros.</summary>
internal sealed class ParityChain : IChain
{
    private uint _last;

    public static void WriteAlone(ReadOnlySpan<uint> data, IBufferWriter<byte> destination) => Write(data, before: 0, destination);

    public void Write(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        var words = new Frame(frame);
        for (var i = 0; i < words.Count; i++)
        {
            _last = Write([words[i]], _last, destination);
        }
    }

    private static uint Write(ReadOnlySpan<uint> data, uint before, IBufferWriter<byte> destination)
    {
        foreach (var word in data)
        {
            before = Words.Encode(word, before);
            Words.Write(before, destination.GetSpan(Words.Bytes));
            destination.Advance(Words.Bytes);
        }

        return before;
    }
}
