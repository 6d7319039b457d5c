using System.Buffers;
using System.Globalization;
using System.Text;
using Marine.Nmea;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>A view of one log: <c>#NAME,header;data*crc</c>.</summary>
/// <param name="frame">The log, with or without its line end.</param>
internal readonly ref struct Log(ReadOnlySpan<byte> frame)
{
    /// <summary>The most bytes in a log, without its line end.</summary>
    public const int MaxLength = 32 * 1024;

    public const int CrcDigits = 8;

    /// <summary>What the CRC covers: all between the <c>#</c> and the last <c>*</c>.</summary>
    public ReadOnlySpan<byte> Body { get; } = frame.LastIndexOf((byte)'*') is > 0 and var star ? frame[1..star] : default;

    public ReadOnlySpan<byte> Name => Body[..Math.Max(Body.IndexOf((byte)','), 0)];

    /// <summary>The fields between the name and the semicolon.</summary>
    public ReadOnlySpan<byte> Header => Body.IndexOf((byte)';') is var end && end > Name.Length ? Body[(Name.Length + 1)..end] : default;

    /// <summary>The fields after the semicolon.</summary>
    public ReadOnlySpan<byte> Data => Body[(Body.IndexOf((byte)';') + 1)..];

    /// <summary>Writes the log with this body, its CRC and a line end.</summary>
    public static void Write(ReadOnlySpan<byte> body, IBufferWriter<byte> destination)
    {
        destination.Write("#"u8);
        destination.Write(body);
        Encoding.ASCII.GetBytes(string.Create(CultureInfo.InvariantCulture, $"*{Checksum.Crc32(body):x8}\r\n"), destination);
    }
}
