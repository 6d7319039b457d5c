using System.Buffers;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea0183.Scanning;

/// <summary>Makes a message of a sentence, with one CR LF, and tags and a time of the text around it.</summary>
internal sealed class LineEmitter(DatumWatch datum)
{
    private const string BadTagBlock = "bad-tag-block";

    private readonly ArrayBufferWriter<byte> _frame = new();
    private readonly ArrayBufferWriter<byte> _tags = new();

    public void Emit(ReadOnlySpan<byte> lead, ReadOnlySpan<byte> sentence, ReadOnlySpan<byte> trail, FrameSink sink)
    {
        // Intact blocks are taken from the sentence backwards, so that a cut one further up the line costs only itself.
        var before = lead.TrimEnd(" \t"u8);
        var blocksEnd = before.Length;
        while (before is [.. var open, (byte)'\\'] && open.LastIndexOf((byte)'\\') is >= 0 and var start
            && TagBlock.IsIntact(open[(start + 1)..]))
        {
            before = before[..start];
        }

        var blocks = new TagBlock(lead[before.Length..blocksEnd]);
        before = blocks.Text.IsEmpty ? lead : before;
        var afterStamp = before;
        if (sink.HasNextProtocol && !before.IsEmpty && (TimeStamp.TakeLeading(ref afterStamp) is null || afterStamp.ContainsAnyExcept(" \t"u8)))
        {
            sink.Skip(before);
            before = default;
        }

        if (before.IndexOf((byte)'\\') is >= 0 and var damaged)
        {
            sink.Drop(BadTagBlock);
            before = damaged == before.Length - 1 ? default : before[..damaged];
        }

        _tags.ResetWrittenCount();
        Tags.Write(_tags, TagBlock.TagName, blocks.Text);
        Tags.Write(_tags, Tags.Before, before);
        Tags.Write(_tags, Tags.After, trail);

        _frame.ResetWrittenCount();
        _frame.Write(sentence);
        _frame.Write("\r\n"u8);

        // Shore stations end their extra fields with the time.
        var time = _tags.WrittenCount == 0 ? null
            : blocks.Time ?? TimeStamp.ParseLeading(before) ?? TimeStamp.ParseUnix(trail[(trail.LastIndexOf((byte)',') + 1)..]);
        Tags.Write(_tags, DatumWatch.Tag, datum.Note(_frame.WrittenSpan) ? "1"u8 : default);
        sink.Emit(_frame.WrittenSpan, new Tags(_tags.WrittenSpan), time);
    }
}
