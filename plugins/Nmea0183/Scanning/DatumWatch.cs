using System.Runtime.CompilerServices;
using Marine.Nmea;
using Marine.Plugins.Nmea0183.Sentences;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>Follows which datum a stream has last named, so that its sentences can be marked before a filter takes away the one that said so.</summary>
internal sealed class DatumWatch(Lazy<SentenceCodec> codec)
{
    private ulong _latest;

    /// <summary>The tag on a sentence whose source is not in WGS-84.</summary>
    public static ReadOnlySpan<byte> Tag => "other-datum"u8;

    public bool IsOther { get; private set; }

    /// <returns>Whether the stream is now in another datum.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Note(ReadOnlySpan<byte> frame)
    {
        if (frame is [_, (byte)'P', ..] or [_, _, _, (byte)'D', (byte)'T', (byte)'M', ..])
        {
            Read(frame);
        }

        return IsOther;
    }

    private void Read(ReadOnlySpan<byte> frame)
    {
        // A receiver repeats the same DTM with every fix, and decoding allocates.
        var sentence = new Sentence(frame);
        if (codec.Value.Find(sentence, Label.Of(sentence.Type), hasTalker: !sentence.Talker.IsEmpty) is not { NamesOtherDatum: { } namesOther } layout
            || _latest == (_latest = Fingerprint.Of(frame))
            || Checksum.Verify(sentence) == Integrity.Wrong)
        {
            return;
        }

        var record = new Record();
        var isSound = layout.Decode(sentence, record).IsPass;
        IsOther = namesOther(record.Fields) is { } isOther && (isOther || isSound) ? isOther : IsOther;
    }
}
