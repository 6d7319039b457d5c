using System.Buffers;
using System.Buffers.Binary;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Plugins.Nmea2000.Pgns;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000;

/// <summary>NMEA 2000 messages, as gateways and logs have them. Any format is recognised on input.</summary>
[Protocol(ProtocolName, Framing = Framing.Text)]
internal sealed class Nmea2000Protocol(Nmea2000Protocol.Options options) : Protocol, IConversational
{
    public const string ProtocolName = "nmea2000";

    public sealed record Options : ICheckedOptions
    {
        /// <summary>On output: canboat's plain text, Yacht Devices RAW, Actisense ASCII, NGT-1 binary, candump's log, $PCDIN or $MXPGN.</summary>
        public Format Format { get; init; } = Format.Plain;

        /// <summary>Whether the far end is a gateway, which is to put what it is sent on its bus. If not, it is sent what a gateway would report.</summary>
        public bool? Gateway { get; init; }

        /// <summary>Also reads what a Yacht Devices gateway marks as its own transmission, which may be the router's coming back.</summary>
        public bool Transmitted { get; init; }

        public void Check(OptionCheck check)
        {
            if (Gateway == true && Format == Format.Plain && check.IsWritten)
            {
                check.Warning(nameof(Gateway), "few gateways take the plain format; name this one's with `format`");
            }
            else if (Gateway is null && Format is Format.YachtDevices or Format.Ngt or Format.Mxpgn && check.IsWritten)
            {
                check.Warning(nameof(Format), "a gateway ignores this format unless you add `gateway: true`; for an app or a log, say `gateway: false`");
            }
        }
    }

    public Format Format => options.Format;

    public override LineSettings UsualLine => new(115200);

    public override bool PeersEcho => true;

    public override IFramer CreateFramer() => new GatewayFramer(options.Transmitted);

    public override Session CreateSession(SessionContext context) => new GatewaySession(this, new GatewayWriter(Format, options.Gateway == true), context);

    public Conversation CreateConversation(SessionContext context)
    {
        var session = (GatewaySession)CreateSession(context);
        if (Format == Format.Ngt && options.Gateway != false)
        {
            session.KeepNgtListening();
        }

        return session;
    }

    public override IDecoder CreateDecoder() => new PgnDecoder();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => PgnEncoder.Encode(record, destination);

    public override IReadOnlyList<Report> CreateReports() => PgnReports.Create();

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(Opening.Of(frame, room: []).Header.Pgn);

    public override bool MayMatch(TypePattern pattern) => !pattern.HasLetters;

    public override Label AddressOf(ReadOnlySpan<byte> frame)
    {
        var header = Opening.Of(frame, room: []).Header;
        return Label.At(header.Pgn, header.Source);
    }

    public override Label SenderOf(ReadOnlySpan<byte> frame) =>
        Opening.Of(frame, stackalloc byte[5]) is { Data.Length: >= 5 } message && AisPgns.Has(message.Header.Pgn) ? Label.Of(BinaryPrimitives.ReadUInt32LittleEndian(message.Data[1..])) : default;

    public override Label VariantOf(ReadOnlySpan<byte> frame)
    {
        var message = Plain.Read(frame, stackalloc byte[Packet.FrameBytes]);
        var variant = message.Data.Length == Packet.FrameBytes ? Table.Find(message.Header.Pgn)?.Variant?.Invoke(message.Data) : null;
        return Label.Of(((variant ?? 0) << 8) | message.Header.Source);
    }

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => Table.Find(Plain.HeaderOf(frame).Pgn)?.Subject ?? TypeOf(frame);

    public override Role RoleOf(ReadOnlySpan<byte> frame) => Table.RoleOf(Plain.HeaderOf(frame).Pgn);

    public override Health HealthOf(ReadOnlySpan<byte> frame)
    {
        Span<byte> room = stackalloc byte[FastPacket.MostBytes];
        var message = Plain.Read(frame, room);
        var (layout, record) = (Table.Find(message.Header.Pgn), new Record());
        layout?.Decode(room[..message.Data.Length], record);
        return layout?.Essentials is not { } essentials ? (layout?.Subject is null ? Health.Good : Health.Unknown)
            : Array.Exists(essentials, reading => !record.Readings[reading].IsNull) ? Health.Good : Health.Bad;
    }

    // A gateway sends under its own address, and some formats have no priority.
    public override void WriteContent(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        var line = new Cursor(frame);
        destination.Write(BitConverter.GetBytes(Plain.ReadHeader(ref line).Pgn));
        destination.Write(line.Rest);
    }
}
