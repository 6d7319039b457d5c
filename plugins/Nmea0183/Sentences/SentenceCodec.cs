using System.Buffers;
using System.Text;
using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>Finds the layout for a sentence or a record, among the user's, other plugins' and then our own.</summary>
internal sealed class SentenceCodec(IPlugins plugins, IReadOnlyList<LayoutDescription>? described, IReadOnlyList<string>? dialects)
{
    private const string UsualTalker = "II";
    private const int LongestSentence = 1024;

    private readonly LayoutIndex _layouts = new(plugins, [.. (described ?? []).Where(layout => layout.Sentence is not null).Select(SentenceLayout.From)], layout => IsChosen(layout, dialects));

    public SentenceLayout? Find(Sentence sentence) => Find(sentence, Label.Of(sentence.Type), !sentence.Talker.IsEmpty);

    public SentenceLayout? Find(Record record) => LayoutsOf(record.Type).FirstOrDefault(layout => layout.Fits(record.Fields));

    public SentenceLayout? Find(Sentence sentence, Label type, bool hasTalker)
    {
        foreach (var layout in _layouts[type])
        {
            if (layout.HasTalker == hasTalker && (IsChosen(layout, dialects) ? layout.Shape?.Invoke(sentence) != false : layout.Fits(sentence)))
            {
                return layout;
            }
        }

        return null;
    }

    public Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        var type = record.Type.ToUpperInvariant();
        var talker = record.Talker?.ToUpperInvariant();
        if (type.Length is < 3 or > Label.MaxLength || !type.TrimEnd('!').All(char.IsAsciiLetterOrDigit) || talker is { Length: not 2 }
            || talker?.All(c => char.IsAsciiLetterOrDigit(c) || c == '-') == false)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        if (record.Fields is { Count: 1 } && record.Fields[Record.Raw].List is { } raw)
        {
            // What was decoded keeps its letter case, or a sentence that meant nothing could come back as one that steers.
            return EncodeRaw(record.Protocol == "" ? talker + type : record.Talker + record.Type, type is "VDM" or "VDO" or "ABM" or "BBM" or "TTD" ? '!' : '$', raw, destination);
        }

        return Find(record) is { } found
            ? found.Encode(found.HasTalker ? (talker ?? found.Talker ?? UsualTalker) + type : type, record.Fields, destination)
            : Verdict.Drop(LayoutsOf(type) is [] ? DropReasons.UnknownType : DropReasons.UnknownField);
    }

    private static bool IsChosen(SentenceLayout layout, IReadOnlyList<string>? dialects) => layout.Dialect is { } name && dialects?.Contains(name) == true;

    private SentenceLayout[] LayoutsOf(string type) => _layouts[Label.Of(Encoding.ASCII.GetBytes(type.ToUpperInvariant()))];

    private static Verdict EncodeRaw(string address, char start, IReadOnlyList<Value> fields, IBufferWriter<byte> destination)
    {
        var writer = new SentenceWriter().Begin(address, start);
        foreach (var field in fields)
        {
            if (field is { IsNull: false, Text: null })
            {
                return Verdict.Drop(DropReasons.Malformed);
            }

            writer.Text(field.Text);
        }

        writer.End();
        destination.Write(writer.Written.Span);
        return writer.Written.Length - 2 <= LongestSentence ? Verdict.Pass : Verdict.Drop(DropReasons.TooLong);
    }
}
