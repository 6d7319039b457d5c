using System.Buffers;
using System.Globalization;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>RTCM 2 corrections, as marine beacons send them.</summary>
[Protocol(ProtocolName)]
internal sealed class Rtcm2Protocol : Protocol, IDecoder
{
    public const string ProtocolName = "rtcm2";

    private const int TypeBits = 6;

    public override IFramer CreateFramer() => new Rtcm2Framer();

    public override IChain CreateChain() => new ParityChain();

    public override Session CreateSession(SessionContext context) => new ChainingSession(context.Output);

    public override IDecoder CreateDecoder() => this;

    public Verdict Decode(in Message message, Record record)
    {
        var frame = new Frame(message.Bytes);
        var data = new BitWriter();
        for (var i = 0; i < frame.Count; i++)
        {
            data.Write(frame[i], Words.DataBits);
        }

        (record.Protocol, record.Type) = (ProtocolName, frame.Type.ToString(CultureInfo.InvariantCulture));
        var bits = new BitReader(data.Bytes) { Position = 8 + TypeBits };
        Layouts.Header.Read(ref bits, record.Fields);
        Layouts.Of(frame.Type).Read(ref bits, record.Fields);
        return Verdict.Pass;
    }

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (!int.TryParse(record.Type, NumberStyles.None, CultureInfo.InvariantCulture, out var type) || type is < 1 or > 1 << TypeBits)
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var (source, data) = (new FieldSource(record.Fields), new BitWriter().Write(Words.Preamble, 8).Write(type, TypeBits));
        source.Ignore("class", "device", "type");
        Layouts.Header.Write(source, data);
        Layouts.Of(type).Write(source, data);

        // Fill is ones and zeros in turn, so that it cannot look like a preamble; only a text ends in zeros.
        var shortest = (Frame.HeaderWords + (type is 6 or 34 && record.Fields["length"].Number == 1 ? 1 : 0)) * Words.DataBits;
        while (data.Length % Words.DataBits != 0 || data.Length < shortest)
        {
            data.Write(Layouts.IsText(type) ? 0 : ~data.Length, 1);
        }

        if (source.Require(data.Length <= Frame.MostWords * Words.DataBits, DropReasons.TooLong))
        {
            var words = WordsIn(new BitReader(data.Bytes));
            words[1] |= (uint)(words.Length - Frame.HeaderWords) << 3;
            ParityChain.WriteAlone(words, destination);
        }

        return source.Conclude(record);
    }

    public static uint[] WordsIn(BitReader data)
    {
        var words = new uint[data.Remaining / Words.DataBits];
        foreach (ref var word in words.AsSpan())
        {
            word = (uint)data.Read(Words.DataBits);
        }

        return words;
    }

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(new Frame(frame).Type);

    public override Label AddressOf(ReadOnlySpan<byte> frame) => Label.At(new Frame(frame).Type, new Frame(frame).Station);

    // A partial set is about a few of the satellites, and the first of them says which.
    public override Label VariantOf(ReadOnlySpan<byte> frame) =>
        Label.Of((new Frame(frame).Station << 5) | (new Frame(frame).Type is 9 or 34 ? (int)(new Frame(frame)[Frame.HeaderWords] >> 16 & 31) : 0));

    public override Label EpochOf(in Message message) =>
        new Frame(message.Bytes) is { Type: >= 18 and <= 21 } frame ? Label.Of(((long)(frame[1] >> 11) << 20) | (frame[Frame.HeaderWords] & 0xF_FFFF)) : default;

    public override bool MayMatch(TypePattern pattern) => !pattern.HasLetters;

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => Label.Of("corrections"u8);

    public override Health HealthOf(ReadOnlySpan<byte> frame) => new Frame(frame).IsOutOfOrder ? Health.Bad : IsCorrection(frame) ? Health.Good : Health.Unknown;

    public override Role RoleOf(ReadOnlySpan<byte> frame) => IsCorrection(frame) ? Role.Event : Role.Bulk;

    public override bool IsCorrection(ReadOnlySpan<byte> frame) =>
        new Frame(frame) is { Type: 1 or 9 or (>= 18 and <= 21) or 31 or 34, Count: > Frame.HeaderWords + 1, IsOutOfOrder: false };
}
