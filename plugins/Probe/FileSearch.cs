using System.Buffers;
using System.IO.Compression;
using System.Text.Unicode;
using Marine.Plugins.Probe.Recognition;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Storage;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Probe;

/// <summary>Names the protocol of a log from its start. It may be gzipped, in a wide encoding, or in hex.</summary>
internal static class FileSearch
{
    private const int LargestSample = 1 << 20;

    private static ReadOnlySpan<byte> RecordingMagic => [0xC0, (byte)'M', (byte)'R', (byte)'E', (byte)'C'];

    /// <exception cref="InvalidDataException">Nothing was recognised; the message says what there was.</exception>
    public static Finding Run(FileInfo file, Repertoire protocols)
    {
        var path = file.FullName;
        var sample = SampleOf(path);
        if (sample.Span.StartsWith(RecordingMagic))
        {
            throw new InvalidDataException($"{path} is a recording, which names each message's protocol itself; `marine-router recording` prints it");
        }

        var end = sample.Length < LargestSample ? Boundary.EndOfFile : Boundary.None;
        var (data, binary) = (AfterComments(sample), protocols.Usual.Where(protocol => protocol.Framing == Framing.Binary));
        return Survey.Of(data, end, protocols.All) is { Found: [_, ..] } plain ? new Finding(path, plain, protocols.OptionsFor(plain))
            : Survey.Of(FromHex(data.Span), end, binary) is { Found: [_, ..] } hex ? new Finding(path, hex, []) { IsHex = true }
            : throw new InvalidDataException(sample.IsEmpty ? $"{path} is empty" : $"{path} holds no known protocol; {AdviceFor(sample.Span)}");
    }

    private static string AdviceFor(ReadOnlySpan<byte> sample) => sample.ContainsAny("\r\n"u8) && !sample.Contains((byte)0) && Utf8.IsValid(sample)
        ? "`protocol: text` routes its lines, and with `layouts` decodes them"
        : "`protocol: raw` routes any bytes";

    private static ReadOnlyMemory<byte> SampleOf(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using Stream contents = Disk.IsGzip(file) ? new GZipStream(file, CompressionMode.Decompress) : file;
        var (reader, sample) = (new LogReader(contents, isText: true), new ArrayBufferWriter<byte>());
        try
        {
            while (sample.WrittenCount < LargestSample && reader.Next() is { } chunk)
            {
                sample.Write(chunk.Span);
            }
        }
        catch (InvalidDataException e)
        {
            throw new InvalidDataException($"{path} has gzip data that is cut or damaged", e);
        }

        return sample.WrittenMemory;
    }

    // People head a log with notes. A hash with a letter straight after it may start a message.
    private static ReadOnlyMemory<byte> AfterComments(ReadOnlyMemory<byte> log)
    {
        while (log.Span is [(byte)'#', <= (byte)' ', ..] && log.Span.IndexOfAny("\r\n"u8) is >= 0 and var end)
        {
            log = log[end..].TrimStart("\r\n"u8);
        }

        return log;
    }

    /// <summary>The bytes that the text spells, or none if it is not all hex.</summary>
    private static byte[] FromHex(ReadOnlySpan<byte> text)
    {
        char[] digits = [.. text.ToArray().Select(value => (char)value).Where(c => !char.IsWhiteSpace(c))];
        return digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits.AsSpan(0, digits.Length & ~1)) : [];
    }
}
