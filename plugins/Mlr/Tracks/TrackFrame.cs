using System.Buffers;
using System.Buffers.Binary;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Mlr.Tracks;

/// <summary>A view of one whole frame of a track log: <c>8B</c>, its number, <c>T 01</c>, a payload, a sum and CR LF.</summary>
/// <remarks>The payload is <c>DEBUT</c>, <c>FIN</c>, or <c>00</c>, a count and that many points.</remarks>
internal readonly ref struct TrackFrame(ReadOnlySpan<byte> frame)
{
    public const byte Mark = 0x8B;
    public const int MostPoints = 27;

    public const string Start = "DEBUT";
    public const string Points = "TRACK";
    public const string End = "FIN";

    private const int HeadLength = 4;
    private const int TailLength = 4;

    private readonly ReadOnlySpan<byte> _frame = frame;

    /// <summary>It counts from 1 in each transfer, and wraps.</summary>
    public byte Sequence => _frame[1];

    public bool IsStart => Payload[0] == 'D';

    public bool IsEnd => Payload[0] == 'F';

    public Label Type => Label.Of(Count > 0 ? "TRACK"u8 : Payload);

    /// <summary>How many points it has.</summary>
    public int Count => Payload[0] == 0 ? Payload[1] : 0;

    private ReadOnlySpan<byte> Payload => _frame[HeadLength..^TailLength];

    public TrackPoint this[int index] => TrackPoint.Read(Payload[(2 + (index * TrackPoint.Length))..]);

    /// <summary>Whether these bytes have a frame's form, whatever their sum.</summary>
    public static bool Is(ReadOnlySpan<byte> bytes) => LengthAt(bytes) == bytes.Length;

    /// <summary>Whether a frame ends in the right sum and a line end.</summary>
    public static bool IsWhole(ReadOnlySpan<byte> frame) =>
        frame.EndsWith("\r\n"u8) && BinaryPrimitives.ReadUInt16BigEndian(frame[^TailLength..]) == ByteSum.Of(frame[..^TailLength]);

    public static bool StartsAt(ReadOnlySpan<byte> bytes) => LengthAt(bytes) is > 0 and var length && length <= bytes.Length && IsWhole(bytes[..length]);

    /// <summary>The length of the frame that starts here, or zero if none does, or null if the bytes stop too soon to tell.</summary>
    public static int? LengthAt(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [Mark, _, (byte)'T', 1, (byte)'D', (byte)'E', ..] => HeadLength + Start.Length + TailLength,
        [Mark, _, (byte)'T', 1, (byte)'F', (byte)'I', ..] => HeadLength + End.Length + TailLength,
        [Mark, _, (byte)'T', 1, 0, >= 1 and <= MostPoints and var count, ..] => HeadLength + 2 + (count * TrackPoint.Length) + TailLength,
        [Mark] or [Mark, _] or [Mark, _, (byte)'T'] or [Mark, _, (byte)'T', 1] or [Mark, _, (byte)'T', 1, _] => null,
        _ => 0,
    };

    public static void Write(byte sequence, ReadOnlySpan<byte> payload, IBufferWriter<byte> destination)
    {
        ReadOnlySpan<byte> summed = [Mark, sequence, (byte)'T', 1, .. payload];
        var sum = ByteSum.Of(summed);
        destination.Write([.. summed, (byte)(sum >> 8), (byte)sum, .. "\r\n"u8]);
    }
}
