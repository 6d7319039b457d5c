using System.Buffers;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>AIS type 17 holds an RTCM 2 message without its preamble and its parity.</summary>
[Extension("ais-to-rtcm2", For = "rtcm2/ais")]
internal sealed class FromAis(IPlugins plugins) : IRecordConverter
{
    private static readonly BitField Data = BitFields.Data();

    private readonly ArrayBufferWriter<byte> _frame = new();

    public string From => "ais";

    public string Target => Rtcm2Protocol.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        if (record.Type != "17")
        {
            return Verdict.Pass;
        }

        var data = new BitWriter().Write(Words.Preamble, 8);
        Data.Write(new FieldSource(record.Fields), data);
        var words = Rtcm2Protocol.WordsIn(new BitReader(data.Bytes, data.Length));

        // A base station that has no corrections sends only its position.
        if (words.Length < Frame.HeaderWords || words.Length < Frame.CountIn(words[1]))
        {
            return Verdict.Drop(words.Length < Frame.HeaderWords ? DropReasons.NoConversion : DropReasons.Cut);
        }

        _frame.ResetWrittenCount();
        ParityChain.WriteAlone(words.AsSpan(0, Frame.CountIn(words[1])), _frame);
        emitter.Emit(cause with { Bytes = _frame.WrittenSpan, Protocol = plugins.FindProtocol(Target)!, Tags = default });
        return Verdict.Consumed;
    }
}
