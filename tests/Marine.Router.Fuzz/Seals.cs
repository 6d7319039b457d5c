using System.Buffers;
using System.Buffers.Binary;
using Marine.Nmea;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;
using Marine.Testing;

namespace Marine.Router.Fuzz;

/// <summary>Gives a changed frame a right length and sum, which a fuzzer would seldom hit on, so that its content reaches the decoder.</summary>
internal static class Seals
{
    public static byte[] Mend(Protocol protocol, byte[] frame) => (protocol.Name, frame) switch
    {
        ("fastnet", [var to, var from, _, var command, _, .. { Length: < 256 } payload, _]) =>
            [to, from, (byte)payload.Length, command, (byte)-(to + from + payload.Length + command), .. payload, (byte)-ByteSum.Of(payload)],
        ("rtcm3", [_, _, _, .. { Length: < 1024 } payload, _, _, _]) => WithCrc24([0xD3, (byte)(payload.Length >> 8), (byte)payload.Length, .. payload]),
        ("hpr400", [_, _, _, var type, var to, .. var block, _, _, _]) when (byte[])[0x55, (byte)block.Length, (byte)(block.Length >> 8), type, to, .. block] is var head =>
            [.. head, (byte)ByteSum.Of(head), (byte)(ByteSum.Of(head) >> 8), 0xAA],
        ("aydp", [_, var type, _, _, _, _, .. var rest, _]) when (byte[])[0xFF, type, .. LittleEndian(frame.Length), .. rest] is var head => [.. head, Checksum.Of(head)],
        ("novatel", [_, .. var body, _, _, _, _, _, _, _, _, _, _, _]) => Wire.Bytes($"#{Wire.Text(body)}*{Checksum.Crc32(body):x8}\r\n"),
        _ => Resealed(protocol, frame),
    };

    private static byte[] Resealed(Protocol protocol, byte[] stream)
    {
        var mended = new ArrayBufferWriter<byte>();
        foreach (var message in Reception.Of(protocol, stream).Messages)
        {
            protocol.TrySeal(message.Bytes, mended);
        }

        return mended.WrittenSpan.ToArray();
    }

    private static byte[] LittleEndian(int number)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(bytes, number);
        return bytes;
    }

    private static byte[] WithCrc24(byte[] bytes)
    {
        var crc = bytes.Aggregate(0, (sum, value) => Enumerable.Range(0, 8).Aggregate(sum ^ (value << 16), (bits, _) => (bits << 1) ^ ((bits & 0x80_0000) != 0 ? 0x186_4CFB : 0)));
        return [.. bytes, (byte)(crc >> 16), (byte)(crc >> 8), (byte)crc];
    }
}
