using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>Finds whole messages in a stream of any gateway's format. No text has a DLE, so even the binary one needs no naming.</summary>
internal sealed class GatewayFramer : IFramer
{
    private readonly byte[] _room = new byte[Packet.MostBytes];
    private readonly Gatherer _gatherer = new();
    private readonly TextFramer _text;
    private readonly bool _keepsTransmitted;

    public GatewayFramer(bool keepsTransmitted) => (_keepsTransmitted, _text) = (keepsTransmitted, new TextFramer(this));

    public int Read(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var done = ReadFrames(bytes, end, sink);
        if (end.IsFinal())
        {
            _gatherer.Frames.End();
            CountLosses(sink);
        }

        return done;
    }

    private int ReadFrames(ReadOnlySpan<byte> bytes, Boundary end, FrameSink sink)
    {
        var done = 0;
        while (bytes[done..].IndexOf(Ngt.Dle) is >= 0 and var offset)
        {
            // No line goes on past a DLE.
            var text = bytes.Slice(done, offset);
            sink.Skip(text[_text.Read(text, Boundary.Disconnect, sink)..]);
            done += offset;
            if (!Ngt.MayStart(bytes[done..]))
            {
                sink.Skip(bytes.Slice(done++, 1));
            }
            else if (Ngt.Read(bytes[done..], _room, out var sighting) is > 0 and var length)
            {
                Deliver(sighting, sink);
                done += length;
            }
            else
            {
                return done;
            }
        }

        return done + _text.Read(bytes[done..], end, sink);
    }

    private void Deliver(scoped in Sighting seen, FrameSink sink)
    {
        if (seen.Fault is { } fault)
        {
            sink.Drop(fault);
            return;
        }

        var now = seen.Clock ?? seen.Time - DateTime.UnixEpoch ?? sink.Received ?? default;
        var message = _gatherer.Add(seen.Packet, seen.Unit, now);
        CountLosses(sink);
        if (message.IsEmpty)
        {
            return;
        }

        if (seen.IsTransmitted && sink.Received is not null && !_keepsTransmitted)
        {
            sink.Drop(DropReasons.Echo);
        }
        else
        {
            // A gateway's time of day is no use beside our own clock, but in a log it shows what is stale.
            sink.Emit(message, time: seen.Time ?? (sink.Received is null ? DateTime.UnixEpoch + seen.Clock : null));
        }
    }

    private void CountLosses(FrameSink sink)
    {
        while (_gatherer.Frames.TakeLoss())
        {
            sink.Drop(DropReasons.OrphanFragment);
        }
    }

    private sealed class TextFramer(GatewayFramer owner) : LineFramer(longest: 64 + (3 * Packet.MostBytes))
    {
        // Some formats have no length, so a line that a network has cut could pass for a shorter one.
        protected override bool EndsLine(Boundary end, ReadOnlySpan<byte> rest, FrameSink sink) =>
            (end == Boundary.EndOfFile && sink.Received is null)
            || (end is Boundary.EndOfFile or Boundary.Datagram && Lines.Read(rest.Trim(" \t"u8), owner._room) is { Fault: null, Packet.Data.Length: >= Packet.FrameBytes });

        protected override void Take(ReadOnlySpan<byte> line, FrameSink sink)
        {
            var text = line.Trim(" \t"u8);
            if (text is [] or [(byte)'#', ..] && !sink.HasNextProtocol)
            {
                return;
            }

            var logged = MultiplexedLog.TakeTime(ref text);
            var seen = Lines.Read(text, owner._room);
            if (seen.Fault == DropReasons.Noise)
            {
                sink.Skip(line);
            }
            else
            {
                owner.Deliver(logged is null ? seen : seen with { Time = logged, Clock = null }, sink);
            }
        }
    }
}
