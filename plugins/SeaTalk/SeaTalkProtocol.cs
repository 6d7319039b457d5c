using System.Buffers;
using Marine.Plugins.SeaTalk.Bus;
using Marine.Plugins.SeaTalk.Datagrams;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SeaTalk;

/// <summary>Raymarine SeaTalk 1 datagrams.</summary>
[Protocol(ProtocolName)]
internal sealed class SeaTalkProtocol(SeaTalkProtocol.Options options, TimeProvider clock) : Protocol
{
    public const string ProtocolName = "seatalk";

    private static readonly Label PositionSubject = Label.Of("position"u8);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The parity that shows the ninth bit as errors. odd or even suits an adapter without space parity; none is a best effort for one that loses the bit.</summary>
        public Parity Marking { get; init; } = Parity.Space;

        public void Check(OptionCheck check)
        {
            if (Marking == Parity.None)
            {
                check.Warning(nameof(Marking), "without the ninth bit, finding datagrams is a best effort: a collision can give a wrong value, so do not steer by it");
            }
        }
    }

    public override LineSettings UsualLine =>
        options.Marking == Parity.None ? new(4800, Parity: Parity.None) : new(4800, Parity: options.Marking) { MarksErrors = true };

    public override IFramer CreateFramer() => options.Marking == Parity.None ? new GuessingFramer() : new MarkedFramer(options.Marking);

    public override Session CreateSession(SessionContext context) =>
        context.Line is { } line ? new BusSession(line, context, options.Marking, clock) : new StreamSession(context.Output, options.Marking);

    public override void WriteToStream(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination) =>
        NinthBit.Write(frame, options.Marking, destination);

    public override IDecoder CreateDecoder() => new DatagramDecoder();

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => DatagramTable.Encode(record, destination);

    public override bool TryAmend(Record record, Reading reading, double value) => Amendments.TryApply(record, reading, value);

    public override IReadOnlyList<Report> CreateReports() => DatagramReports.Create();

    public override Label TypeOf(ReadOnlySpan<byte> frame) =>
        Label.Of(["0123456789ABCDEF"u8[frame[0] >> 4], "0123456789ABCDEF"u8[frame[0] & 15]]);

    public override Label VariantOf(ReadOnlySpan<byte> frame) => frame[0] switch
    {
        0x05 => Label.Of(frame[2]), // which engine
        0xA5 => Label.Of(frame[1]), // which part of the receiver's state
        _ => default,
    };

    public override Label SubjectOf(ReadOnlySpan<byte> frame) => frame[0] switch
    {
        (>= 0x50 and <= 0x54) or (>= 0x56 and <= 0x58) or 0xA5 => PositionSubject,
        0x10 or 0x11 => Label.Of("wind"u8),
        0x20 or 0x21 or 0x22 or 0x25 or 0x26 => Label.Of("log"u8),
        0x84 or 0x89 or 0x9C => Label.Of("heading"u8),
        0x82 or 0x85 => Label.Of("waypoint"u8),
        0x00 => Label.Of("depth"u8),
        _ => TypeOf(frame),
    };

    public override Health HealthOf(ReadOnlySpan<byte> frame) => frame switch
    {
        [0x00, _, var flags, ..] when (flags & 0x04) != 0 => Health.Bad,
        [0x57, < 0x10, ..] => Health.Bad,
        [0xA5, 0x57, var quality, ..] when (quality & 0x1F) is 0x10 or (>= 0x16 and <= 0x18) => Health.Bad,
        [0x21 or 0x22 or 0x25 or 0x82, ..] => Health.Unknown,
        [(>= 0x52 and <= 0x57) or 0xA5, ..] => Health.Unknown,
        _ => Health.Good,
    };

    public override Role RoleOf(ReadOnlySpan<byte> frame) => DatagramTable.Find(frame)?.Role ?? Role.Event;

    // Half a position is of no use, so the latitude and the longitude after it pass or drop together.
    public override Part PartOf(in Message message) =>
        message.Bytes[0] is 0x50 or 0x51 ? new Part(PositionSubject, message.Bytes[0] == 0x50, message.Bytes[0] == 0x51) : Part.Whole;

    public override TimeOnly? TimeOfDayIn(ReadOnlySpan<byte> frame) =>
        frame is [0x54, var attribute, var minutes and < 60 << 2, var hours and < 24]
            && (((minutes & 3) << 4) | (attribute >> 4)) is < 60 and var seconds
            ? new TimeOnly(hours, minutes >> 2, seconds)
            : null;

    public override Integrity Verify(ReadOnlySpan<byte> frame) =>
        DatagramTable.Find(frame)?.AreInversesRight(frame) == false ? Integrity.Wrong : Integrity.Right;
}
