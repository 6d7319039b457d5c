using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Unicode;
using Marine.Nmea;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000.Formats;

internal enum Format
{
    Plain,
    YachtDevices,
    Actisense,
    Ngt,
    Candump,
    Pcdin,
    Mxpgn,
}

/// <summary>Writes one stream's messages in a gateway's format.</summary>
/// <param name="format">Which.</param>
/// <param name="isToSend">Whether they are for a gateway to put on its bus, and not a report of what one has heard.</param>
internal sealed class GatewayWriter(Format format, bool isToSend)
{
    private const int LongestLine = 64 + (2 * Packet.MostBytes);

    private readonly byte[] _room = new byte[Packet.MostBytes];
    private readonly Splitter _splitter = new();
    private readonly SentenceWriter _sentences = new();

    /// <returns>Pass; or why it cannot, in which case nothing is written.</returns>
    public Verdict Write(ReadOnlySpan<byte> message, DateTime time, IBufferWriter<byte> destination)
    {
        // A message from a log without times has none.
        time = time < DateTime.UnixEpoch ? DateTime.UnixEpoch : time;
        var pgn = Plain.HeaderOf(message).Pgn;
        if (isToSend && Management.IsPersonal(pgn))
        {
            return Verdict.Drop(Management.Reason);
        }

        if (format == Format.Plain)
        {
            // The round-trip format has a fast path, and starts with the 23 characters wanted.
            time.TryFormat(destination.GetSpan(40), out _, "O", CultureInfo.InvariantCulture);
            destination.Advance(23);
            destination.Write("Z,"u8);
            destination.Write(message);
            return Verdict.Pass;
        }

        if (pgn > Header.HighestPgn)
        {
            return Verdict.Drop(Ngt.StatusReason);
        }

        _sentences.Clear();
        var fits = TryWrite(Plain.Read(message, _room), time, destination);
        destination.Write(_sentences.Written.Span);
        return fits ? Verdict.Pass : Verdict.Drop(DropReasons.TooLong);
    }

    private static void Print(IBufferWriter<byte> destination, Span<byte> room, [InterpolatedStringHandlerArgument(nameof(room))] ref Utf8.TryWriteInterpolatedStringHandler text)
    {
        Utf8.TryWrite(room, ref text, out var length);
        destination.Advance(length);
    }

    private bool TryWrite(Packet message, DateTime time, IBufferWriter<byte> destination)
    {
        var (priority, pgn, source, to) = message.Header;
        switch (format)
        {
            case Format.Actisense:
                Print(destination, destination.GetSpan(LongestLine), $"A{time:HHmmss'.'fff} {source:X2}{to:X2}{priority} {pgn:X5} {Convert.ToHexString(message.Data)}\r\n");
                return true;
            case Format.Ngt:
                return Ngt.TryWrite(message, time.TimeOfDay, isToSend, destination);
            case Format.Pcdin:
                Sentences.WriteSeaSmart(message, _sentences);
                return true;
            default:
                var frames = _splitter.Split(message);
                foreach (var frame in frames)
                {
                    WriteFrame(frame.Packet, time, destination);
                }

                return frames.Count > 0;
        }
    }

    private void WriteFrame(scoped Packet frame, DateTime time, IBufferWriter<byte> destination)
    {
        if (format == Format.Mxpgn)
        {
            Sentences.WriteMiniPlex(frame, isToSend, _sentences);
        }
        else if (format == Format.Candump)
        {
            var seconds = (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond;
            Print(destination, destination.GetSpan(LongestLine), $"({seconds:D10}.{time:ffffff}) can0 {frame.Header.CanId:X8}#{Convert.ToHexString(frame.Data)}\n");
        }
        else
        {
            if (!isToSend)
            {
                Print(destination, destination.GetSpan(LongestLine), $"{time:HH':'mm':'ss'.'fff} R ");
            }

            Print(destination, destination.GetSpan(LongestLine), $"{frame.Header.CanId:X8} {BitConverter.ToString(frame.Data.ToArray()).Replace('-', ' ')}\r\n");
        }
    }
}
