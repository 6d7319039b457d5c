using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>Finds the logs whose CRC is right, and gives each one CR LF. It holds at most <see cref="Log.MaxLength"/> bytes.</summary>
internal sealed class LogFramer : IFramer
{
    private readonly ArrayBufferWriter<byte> _frame = new();

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var rest = bytes;
        while (!rest.IsEmpty && ReadOne(rest, end, sink) is { } length)
        {
            rest = rest[length..];
        }

        return bytes.Length - rest.Length;
    }

    /// <returns>How many bytes are done with, or null to wait for more.</returns>
    private int? ReadOne(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        if (bytes[0] is (byte)'\r' or (byte)'\n')
        {
            sink.SkipSeparator(bytes[..1]);
            return 1;
        }

        if ((bytes[0] == '#' ? LogScan.Of(bytes) ?? GiveUp(bytes, end) : new(0)) is not var (length, fault))
        {
            return null;
        }

        if (length > 0 && fault is null)
        {
            _frame.ResetWrittenCount();
            _frame.Write(bytes[..length]);
            _frame.Write("\r\n"u8);
            sink.Emit(_frame.WrittenSpan);
            return length;
        }

        if (fault is not null)
        {
            sink.Drop(fault);
        }

        // What a damaged log seemed to hold may be good frames, of this protocol or the next.
        var foreign = bytes[1..].IndexOf((byte)'#') is >= 0 and var next ? next + 1 : bytes.Length;
        sink.Skip(bytes[..foreign]);
        return foreign;
    }

    // A network may stall in the middle of a log, but a mere # must not hold up the next protocol's bytes.
    private static LogScan? GiveUp(ReadOnlySpan<byte> bytes, Boundary end) => (end, LogScan.HeadLength(bytes) > 0) switch
    {
        (Boundary.EndOfFile or Boundary.Disconnect, true) => new(bytes.Length, DropReasons.Cut),
        (Boundary.EndOfFile or Boundary.Disconnect, false) => new(0),
        (Boundary.Silence, false) when !bytes.Contains((byte)',') => new(0),
        _ => null,
    };
}
