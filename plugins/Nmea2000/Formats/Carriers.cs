using System.Buffers;
using Marine.Nmea;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nmea2000.Formats;

/// <summary>PGNs among other NMEA 0183 sentences.</summary>
internal abstract class SentenceCarrier(Format format, IPlugins plugins) : ICarrier
{
    // Made at their first use, since every conversion has its carriers and most never meet a PGN.
    private RecentTable<Source, Gatherer>? _gatherers;
    private byte[]? _room;
    private GatewayWriter? _writer;
    private ArrayBufferWriter<byte>? _sentences;

    public Protocol Outer { get; } = plugins.FindProtocol(Sentence.ProtocolName)!;

    public Protocol Inner { get; } = plugins.FindProtocol(Nmea2000Protocol.ProtocolName)!;

    public abstract Label Type { get; }

    public virtual bool Carries(Label type) => type == Type;

    public Verdict Unwrap(in Message message, Emitter emitter)
    {
        var seen = Sentences.Read(message.Bytes, _room ??= new byte[Packet.MostBytes]);
        if (seen.Fault is { } fault)
        {
            return Verdict.Drop(fault == DropReasons.Noise ? DropReasons.UnknownType : fault);
        }

        if (!(_gatherers ??= new(256)).TryGet(message.Source, out var gatherer))
        {
            _gatherers.Set(message.Source, gatherer = new Gatherer());
        }

        if (gatherer.Add(seen.Packet, seen.Unit, message.Source.CanWait ? default : message.Received) is { IsEmpty: false } whole)
        {
            emitter.Emit(message with { Bytes = whole, Protocol = Inner });
            return Verdict.Consumed;
        }

        return gatherer.Frames.TakeLoss() ? Verdict.Drop(DropReasons.OrphanFragment) : Verdict.Consumed;
    }

    public Verdict Wrap(in Message message, Emitter emitter)
    {
        (_sentences ??= new()).ResetWrittenCount();
        var verdict = (_writer ??= new GatewayWriter(format, isToSend: false)).Write(message.Bytes, message.Time, _sentences);
        for (var rest = _sentences.WrittenSpan; rest.IndexOf((byte)'\n') is >= 0 and var end; rest = rest[(end + 1)..])
        {
            emitter.Emit(message with { Bytes = rest[..(end + 1)], Protocol = Outer });
        }

        return verdict.IsPass ? Verdict.Consumed : verdict;
    }
}

/// <summary>SeaSmart's form, with a whole message in a sentence. It comes first, and so is the usual one.</summary>
[Extension("pcdin")]
internal sealed class PcdinCarrier(IPlugins plugins) : SentenceCarrier(Format.Pcdin, plugins)
{
    public override Label Type { get; } = Label.Of("PCDIN"u8);
}

/// <summary>ShipModul's form, with a frame in a sentence.</summary>
[Extension("mxpgn")]
internal sealed class MxpgnCarrier(IPlugins plugins) : SentenceCarrier(Format.Mxpgn, plugins)
{
    /// <summary>What is left of the address, whose first two letters read as a talker.</summary>
    private static readonly Label WithoutTalker = Label.Of("PGN"u8);

    public override Label Type { get; } = Label.Of("MXPGN"u8);

    public override bool Carries(Label type) => type == WithoutTalker;
}
