using System.Runtime.CompilerServices;
using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Plugins.Nmea0183.Sentences;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>Follows which datum a stream has last named, so that its sentences can be marked before a filter takes away the one that said so.</summary>
internal sealed class DatumWatch(Lazy<SentenceCodec> codec)
{
    private ulong _latest;
    private bool _isOther;

    /// <summary>The tag on a sentence whose source is not in WGS-84.</summary>
    public static ReadOnlySpan<byte> Tag => "other-datum"u8;

    /// <summary>Whether a decoded sentence puts its source in another datum, or null where it leaves that as it was.</summary>
    /// <remarks>A sentence with a fault further on is enough to raise a doubt, but not to settle one.</remarks>
    public static bool? NamesOther(SentenceLayout layout, Record record, Verdict verdict) =>
        layout.NamesOtherDatum?.Invoke(record.Fields) is { } isOther && (isOther || verdict.IsPass) ? isOther : null;

    /// <returns>Whether the stream is now in another datum.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Note(ReadOnlySpan<byte> frame)
    {
        if (frame is [_, (byte)'P', ..] or [_, _, _, (byte)'D', (byte)'T', (byte)'M', ..])
        {
            Read(frame);
        }

        return _isOther;
    }

    private void Read(ReadOnlySpan<byte> frame)
    {
        // A receiver repeats the same DTM with every fix, and decoding allocates.
        var sentence = new Sentence(frame);
        if (codec.Value.Find(sentence) is not { NamesOtherDatum: not null } layout
            || _latest == (_latest = Fingerprint.Of(frame))
            || Checksum.Verify(sentence) == Integrity.Wrong)
        {
            return;
        }

        var record = new Record();
        var verdict = layout.Decode(sentence, record);
        _isOther = NamesOther(layout, record, verdict) ?? _isOther;
    }
}
