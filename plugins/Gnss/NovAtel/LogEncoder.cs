using System.Buffers;
using System.Text;
using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>Writes the log that a record describes, from named fields or raw ones.</summary>
internal static class LogEncoder
{
    public static Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        var (name, fields) = (record.Type.ToUpperInvariant(), record.Fields);
        return !fields[Record.Raw].IsNull ? EncodeRaw(name, fields, destination)
            : LogLayouts.Find(name) is not { } layout ? Verdict.Drop(DropReasons.UnknownType)
            : layout.Fits(fields) ? Encode(layout, fields, destination)
            : Verdict.Drop(DropReasons.UnknownField);
    }

    private static Verdict Encode(SentenceLayout layout, Fields fields, IBufferWriter<byte> destination)
    {
        var sentence = new ArrayBufferWriter<byte>();
        if (layout.Encode(layout.Type, fields, sentence) is { IsPass: false } refused)
        {
            return refused;
        }

        var texts = Encoding.ASCII.GetString(new Sentence(sentence.WrittenSpan).Body).Split(',')[1..];
        return Write(layout.Type, texts[..LogLayouts.HeaderFields], texts[LogLayouts.HeaderFields..], destination);
    }

    private static Verdict EncodeRaw(string name, Fields fields, IBufferWriter<byte> destination) =>
        fields.Any(field => field.Name is not (LogDecoder.Header or Record.Raw)) ? Verdict.Drop(DropReasons.UnknownField)
        : fields[LogDecoder.Header].IsNull ? Verdict.Drop(DropReasons.MissingField)
        : TextsOf(fields[LogDecoder.Header]) is { } header && TextsOf(fields[Record.Raw]) is { } data ? Write(name, header, data, destination)
        : Verdict.Drop(DropReasons.Malformed);

    private static string[]? TextsOf(Value value) =>
        value.List is { } list && list.All(item => item.IsNull || item.Text is not null) ? [.. list.Select(item => item.Text ?? "")] : null;

    /// <summary>Writes the log only if it would be read back as one, so that no field can end it early or start another.</summary>
    private static Verdict Write(string name, string[] header, string[] data, IBufferWriter<byte> destination)
    {
        var log = new ArrayBufferWriter<byte>();
        Log.Write(Encoding.UTF8.GetBytes($"{name},{string.Join(',', header)};{string.Join(',', data)}"), log);
        var scan = LogScan.Of(log.WrittenSpan);
        if (scan != new LogScan(log.WrittenCount - 2))
        {
            return Verdict.Drop(scan?.Fault == DropReasons.TooLong ? DropReasons.TooLong : DropReasons.Malformed);
        }

        destination.Write(log.WrittenSpan);
        return Verdict.Pass;
    }
}
