using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Samples;

/// <summary>A protocol: an imaginary sounder sends AA, two bytes of centimetres, and their sum. Its reading converts to every other protocol.</summary>
[Protocol("sounder")]
internal sealed class Sounder : Protocol, IFramer, IDecoder
{
    private const int Length = 4;

    public override IFramer CreateFramer() => this;

    public override IDecoder CreateDecoder() => this;

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        while (rest.Length >= Length)
        {
            if (rest is [0xAA, var high, var low, var sum, ..] && sum == (byte)(high + low))
            {
                sink.Emit(rest[..Length]);
                rest = rest[Length..];
            }
            else
            {
                sink.Skip(rest[..1]);
                rest = rest[1..];
            }
        }

        // The router offers the rest again, with the next bytes.
        return bytes.Length - rest.Length;
    }

    public Verdict Decode(in Message message, Record record)
    {
        var centimetres = (message.Bytes[1] << 8) | message.Bytes[2];
        (record.Protocol, record.Type) = (Name, "depth");
        record.Fields.Add("centimetres", centimetres);
        record.Readings[Reading.DepthBelowTransducer] = centimetres / 100.0;
        return Verdict.Pass;
    }
}
