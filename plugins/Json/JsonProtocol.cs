using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Json;

/// <summary>Decoded messages as JSON, one record a line.</summary>
[Protocol("json", Framing = Framing.Text)]
internal sealed class JsonProtocol : Protocol
{
    // A protocol is shared between threads, and a writer has buffers worth keeping.
    [ThreadStatic]
    private static RecordWriter? s_writer;

    public override bool HoldsRecords => true;

    public override LineSettings UsualLine => new(115200);

    public override IFramer CreateFramer() => new ObjectFramer();

    public override IDecoder CreateDecoder() => new RecordReader();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        (s_writer ??= new RecordWriter()).Write(record, destination);
        return Verdict.Pass;
    }

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Peek(frame, "type"u8);

    public override Label AddressOf(ReadOnlySpan<byte> frame) =>
        Label.Join(Peek(frame, "talker"u8).WriteTo(stackalloc byte[Label.MaxLength]), TypeOf(frame).WriteTo(stackalloc byte[Label.MaxLength]));

    // Within text a quote has a backslash before it, so this finds only a key.
    public override Label SenderOf(ReadOnlySpan<byte> frame) =>
        frame.IndexOf("\"mmsi\":"u8) is >= 0 and var at && Utf8Parser.TryParse(frame[(at + 7)..].TrimStart((byte)' '), out int mmsi, out _) ? Label.Of(mmsi) : default;

    public override Role RoleOf(ReadOnlySpan<byte> frame) => Role.Event;

    private static Label Peek(ReadOnlySpan<byte> frame, ReadOnlySpan<byte> name)
    {
        try
        {
            var reader = new Utf8JsonReader(frame);
            for (reader.Read(); reader.Read() && reader.TokenType == JsonTokenType.PropertyName; reader.Skip())
            {
                if (reader.ValueTextEquals(name))
                {
                    return reader.Read() && reader.TokenType is JsonTokenType.String or JsonTokenType.Number
                        ? Label.Of(reader.ValueSpan)
                        : default;
                }
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            // What is not JSON has no type.
        }

        return default;
    }
}
