using System.Buffers;
using System.Text;
using Marine.Nmea;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>Decodes a log by its layout, or else to its header's and its data's fields as they stand.</summary>
internal sealed class LogDecoder : IDecoder
{
    /// <summary>The field beside <see cref="Record.Raw"/> in a log that has no layout.</summary>
    public const string Header = "header";

    private readonly ArrayBufferWriter<byte> _sentence = new();

    public Verdict Decode(in Message message, Record record) => Decode(new Log(message.Bytes), record);

    public Verdict Decode(Log log, Record record)
    {
        var layout = log.Header.Count((byte)',') + 1 == LogLayouts.HeaderFields ? LogLayouts.Find(Label.Of(log.Name)) : null;
        (record.Protocol, record.Type) = (NovAtelProtocol.ProtocolName, layout?.Type ?? Encoding.ASCII.GetString(log.Name));
        if (layout is null)
        {
            record.Fields.Add(Header, Split(log.Header));
            record.Fields.Add(Record.Raw, Split(log.Data));
            return Verdict.Pass;
        }

        _sentence.ResetWrittenCount();
        _sentence.Write("$,"u8);
        _sentence.Write(log.Header);
        _sentence.Write(","u8);
        _sentence.Write(log.Data);
        return layout.Decode(new Sentence(_sentence.WrittenSpan), record);
    }

    /// <summary>Parts fields at the commas outside quotes. The quotes stay, so that the log can be written again.</summary>
    private static List<Value> Split(ReadOnlySpan<byte> text)
    {
        List<Value> fields = [];
        var (start, isQuoted) = (0, false);
        for (var at = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == ',' && !isQuoted))
            {
                fields.Add(at == start ? null : Encoding.ASCII.GetString(text[start..at]));
                start = at + 1;
            }
            else
            {
                isQuoted ^= text[at] == '"';
            }
        }

        return fields;
    }
}
