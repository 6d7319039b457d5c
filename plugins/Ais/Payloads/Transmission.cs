using System.Buffers;
using System.Buffers.Binary;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;

namespace Marine.Plugins.Ais.Payloads;

/// <summary>Who heard a payload, and how.</summary>
/// <param name="Talker">The two characters of the talker ID.</param>
/// <param name="Channel">The radio channel, if it is known.</param>
/// <param name="IsOwn">Whether it is our own station's.</param>
internal readonly record struct Envelope((char First, char Second) Talker, char? Channel, bool IsOwn);

/// <summary>A view of one frame of the <c>ais</c> protocol: a whole payload and its envelope. Its members peek, and decode nothing else.</summary>
/// <remarks>The frame is the talker, the channel, a byte for VDO, the payload's length in bits, how many bits of padding follow it, and those bits.</remarks>
internal readonly ref struct Transmission(ReadOnlySpan<byte> frame)
{
    public const int HeaderLength = 7;

    /// <summary>The bits of the type, the repeat count and the MMSI, which every payload starts with.</summary>
    public const int ShortestPayload = 38;

    private const int DistressStatus = 14;

    private readonly ReadOnlySpan<byte> _frame = frame;

    public Envelope Envelope => new(((char)_frame[0], (char)_frame[1]), _frame[2] == 0 ? null : (char)_frame[2], _frame[3] != 0);

    public BitReader Bits => new(Frame[HeaderLength..], Length, Padding);

    /// <summary>The frame without whatever follows it.</summary>
    public ReadOnlySpan<byte> Frame => _frame[..(HeaderLength + ((Length + Padding + 7) / 8))];

    public int Type => _frame[HeaderLength] >> 2;

    public int Mmsi => (int)Bits.At(8, 30);

    /// <summary>Whether it is a safety text, or comes from a SART, a man-overboard beacon or an EPIRB.</summary>
    public bool IsUrgent => Type is 12 or 14 || Stations.IsBeacon(Mmsi) || (Type is 1 or 2 or 3 && Bits.At(38, 4) == DistressStatus);

    /// <summary>Where the sender says that it is, if it does.</summary>
    public Point? Position
    {
        get
        {
            var (at, width, perDegree) = Type switch
            {
                1 or 2 or 3 or 9 => (61, 28, 600_000.0),
                4 or 11 => (79, 28, 600_000.0),
                18 or 19 => (57, 28, 600_000.0),
                21 => (164, 28, 600_000.0),
                27 => (44, 18, 600.0),
                _ => default,
            };

            var bits = Bits;
            return at > 0 && bits.Has(at + (2 * width) - 1) ? Point.OnEarth(bits.SignedAt(at + width, width - 1) / perDegree, bits.SignedAt(at, width) / perDegree) : null;
        }
    }

    private int Length => BinaryPrimitives.ReadUInt16BigEndian(_frame[4..]);

    private int Padding => _frame[6];

    public static void WriteHeader(Span<byte> frame, Envelope envelope, int length, int padding)
    {
        (frame[0], frame[1], frame[2], frame[3]) = ((byte)envelope.Talker.First, (byte)envelope.Talker.Second, (byte)(envelope.Channel ?? 0), (byte)(envelope.IsOwn ? 1 : 0));
        BinaryPrimitives.WriteUInt16BigEndian(frame[4..], (ushort)length);
        frame[6] = (byte)padding;
    }

    public static void Write(Envelope envelope, BitWriter payload, IBufferWriter<byte> destination)
    {
        WriteHeader(destination.GetSpan(HeaderLength), envelope, payload.Length, padding: 0);
        destination.Advance(HeaderLength);
        destination.Write(payload.Bytes);
    }
}
