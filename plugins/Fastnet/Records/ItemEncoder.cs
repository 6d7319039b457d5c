using System.Buffers.Binary;
using Marine.Plugins.Fastnet.Channels;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>Makes one channel of its fields. The value outranks the fields that say how it is shown, so that an edit takes effect.</summary>
internal static class ItemEncoder
{
    private const string Off = "OFF";

    public static Item Encode(Fields fields, FieldReader reader)
    {
        reader.AllowOnly(fields, "id", "name", "value", "second", "text", "display", "format", "decimals", "digits", "segments", "spare", Record.Raw);
        var channel = ChannelOf(fields, reader);
        var (value, code) = (reader.Number(fields["value"]), reader.Integer(fields["format"], 0, 15));
        var usual = new Item(channel.Id, value is null ? (byte)Format.TextCode : channel.UsualFormat, 0);
        var shape = Item.Empty(channel.Id, reader.Integer(fields["decimals"], 0, 3) ?? usual.Decimals, reader.Integer(fields["digits"], 1, 4) ?? usual.Digits, code ?? usual.Code);
        if (value is not { } number)
        {
            return WithoutNumber(shape, fields, reader);
        }

        // The format of a channel that was OFF says nothing of how to send a number.
        if (code == Format.TextCode)
        {
            (shape, code) = (usual, null);
        }

        var item = WithNumber(channel, shape, number, fields, reader)
            ?? (code is null ? WithNumber(channel, Item.Empty(channel.Id, shape.Decimals, shape.Digits, Format.SignedCode), number, [], reader) : null);
        reader.Require(item is { } made && channel.Accepts(made), DropReasons.OutOfRange);
        return item ?? default;
    }

    private static Channel ChannelOf(Fields fields, FieldReader reader)
    {
        var (id, name) = (reader.Byte(fields["id"]), reader.Text(fields["name"]));
        var named = name is null ? null : ChannelTable.Find(name);
        reader.Require(name is null || named is not null, DropReasons.UnknownField);
        reader.Require(named is null ? id is not null : (id ?? named.Id) == named.Id, DropReasons.Malformed);
        return named ?? ChannelTable.Find(id ?? 0);
    }

    private static Item WithoutNumber(Item shape, Fields fields, FieldReader reader)
    {
        var (text, bytes) = (reader.Text(fields["text"]), reader.Hex(fields[Record.Raw]));
        reader.Require(bytes is null or { Length: 4 }, DropReasons.Malformed);
        uint? raw = bytes is { Length: 4 } ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : null;
        if (shape.Format.Content == Content.Unknown)
        {
            reader.Require(raw is not null && text is null, DropReasons.Malformed);
            return shape with { Data = raw ?? 0 };
        }

        // The raw segments stand for text that has odd shapes in it, until that text is edited.
        var data = raw is { } drawn && (text is null || text == Glyphs.Read(drawn)) ? drawn : Glyphs.Draw(text ?? Off);
        reader.Require(data is not null, DropReasons.OutOfRange);
        return new Item(shape.Id, shape.Code == Format.TextCode ? shape.FormatByte : (byte)Format.TextCode, data ?? 0);
    }

    private static Item? WithNumber(Channel channel, Item shape, double value, Fields fields, FieldReader reader)
    {
        var format = shape.Format;
        var spare = reader.Integer(fields["spare"], 0, 255) is { } given && format.SpareBits > 0 ? given : 0;
        var symbol = format.SegmentBits == 0
            ? 0
            : reader.Integer(fields["segments"], 0, (1 << format.SegmentBits) - 1) ?? UsualSymbol(channel, format);
        var count = Round(format.Content == Content.Time ? value : value * shape.Divisor);
        if (format.HasSide && count != 0 && channel.Sign.IsNegative(symbol) != count < 0)
        {
            if (channel.Sign.Reverse(symbol) is not { } reversed)
            {
                return null;
            }

            symbol = reversed;
        }

        // Rounding must not turn a bearing into 360.
        count = channel.Range == (0, 360) && value < 360 && count == 360 * shape.Divisor ? 0 : count;
        var bits = format.Content switch
        {
            Content.Signed => Signed(count),
            Content.Pair => (Signed(count) << 16) | Signed(Round((reader.Number(fields["second"]) ?? value) * shape.Divisor)),
            Content.Unsigned => Unsigned(format.HasSide ? Math.Abs(count) : count, 1 << format.ValueBits),
            Content.Time => Unsigned(count, 256 * 3600) is { } seconds
                ? ((seconds / 3600) << 16) | ((seconds / 60 % 60) << 8) | (seconds % 60)
                : null,
            _ => null,
        };
        return bits is { } known ? shape.With(spare, symbol, known) : null;
    }

    private static int UsualSymbol(Channel channel, Format format) =>
        format.HasSide ? channel.UsualSymbol : format.HasSymbol ? Symbols.ShapeOf(channel.UsualSymbol) : 0;

    private static double Round(double number) => Math.Round(number, MidpointRounding.AwayFromZero);

    private static uint? Signed(double count) => count is >= short.MinValue and <= short.MaxValue ? (ushort)(short)count : null;

    private static uint? Unsigned(double count, int limit) => count >= 0 && count < limit ? (uint)count : null;
}
