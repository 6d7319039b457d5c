using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Subsea.Hpr400;

internal enum Form
{
    Auto,
    Serial,
    Udp,
    Adp,
}

/// <summary>The binary telegrams of Kongsberg's HPR 400 and HiPAP acoustic positioning.</summary>
[Protocol(ProtocolName)]
internal sealed class HprProtocol(HprProtocol.Options options) : Protocol, IDecoder
{
    public const string ProtocolName = "hpr400";

    private static readonly Reading Starboard = new("navigation.relativePosition.starboard");
    private static readonly Reading Forward = new("navigation.relativePosition.forward");
    private static readonly Reading East = new("navigation.relativePosition.east");
    private static readonly Reading North = new("navigation.relativePosition.north");
    private static readonly Reading Depth = new("navigation.depth");

    public sealed record Options : ICheckedOptions
    {
        /// <summary>What is around each telegram. auto reads any, and writes the UDP form in datagrams and the serial one elsewhere.</summary>
        public Form Form { get; init; }

        public void Check(OptionCheck check) =>
            check.Require(Form != Form.Adp || !check.IsWritten, nameof(Form), "the ADP header has no published layout, so it can only be read; write `udp`");
    }

    public override LineSettings UsualLine => new(9600);

    public override bool DecodesAlone => true;

    public override IFramer CreateFramer() => new HprFramer(options.Form);

    public override Session? CreateSession(SessionContext context) =>
        options.Form == Form.Udp || (options.Form == Form.Auto && context.IsDatagram) ? new RewritingSession(Name, WriteDatagram, context.Output) : null;

    public override IDecoder CreateDecoder() => this;

    public Verdict Decode(in Message message, Record record)
    {
        var (type, fields, readings) = (Telegram.TypeOf(message.Bytes), record.Fields, record.Readings);
        (record.Protocol, record.Type) = (Name, type.ToString(CultureInfo.InvariantCulture));
        var verdict = HprLayouts.For(type).Decode(Telegram.DataOf(message.Bytes), fields);
        if (verdict.IsPass && type == HprLayouts.TransponderPosition && fields.Number("reply_status") == 0 && fields.Text("tp_code") is { } code)
        {
            var (x, y) = fields["is_north_oriented"].Flag == true ? (East, North) : (Starboard, Forward);
            readings.Context = $"transponders.{code}";
            (readings[x], readings[y], readings[Depth]) = (fields["x_pos"], fields["y_pos"], fields["z_pos"]);
        }

        return verdict;
    }

    public override Verdict Encode(Record record, IBufferWriter<byte> destination)
    {
        if (!byte.TryParse(record.Type, NumberStyles.None, CultureInfo.InvariantCulture, out var type) || type == 0)
        {
            return Verdict.Drop(DropReasons.UnknownType);
        }

        var data = new ArrayBufferWriter<byte>();
        var verdict = HprLayouts.For(type, record.Fields).Encode(record, data);
        if (!verdict.IsPass || data.WrittenCount > Telegram.LongestData)
        {
            return verdict.IsPass ? Verdict.Drop(DropReasons.TooLong) : verdict;
        }

        Telegram.Write(type, data.WrittenSpan, destination);
        return Verdict.Pass;
    }

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(Telegram.TypeOf(frame));

    public override bool MayMatch(TypePattern pattern) => !pattern.HasLetters;

    // One transponder's or vehicle's position does not replace another's.
    public override Label VariantOf(ReadOnlySpan<byte> frame) => (Telegram.TypeOf(frame), Telegram.DataOf(frame).Length) switch
    {
        (HprLayouts.TransponderPosition, >= 2) => Label.Of(BinaryPrimitives.ReadUInt16LittleEndian(Telegram.DataOf(frame))),
        (HprLayouts.LblPosition, 65) => Label.Of(Telegram.DataOf(frame)[49]),
        (HprLayouts.LblRanges, 77) => Label.Of(Telegram.DataOf(frame)[22]),
        _ => default,
    };

    public override Role RoleOf(ReadOnlySpan<byte> frame) => VariantOf(frame).IsEmpty ? Role.Event : Role.Report;

    private static void WriteDatagram(ReadOnlySpan<byte> frame, IBufferWriter<byte> destination)
    {
        destination.Write([(byte)Telegram.TypeOf(frame)]);
        destination.Write(Telegram.DataOf(frame));
    }
}
