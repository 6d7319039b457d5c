using System.Globalization;
using Marine.Plugins.Fastnet.Channels;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>Gives one channel's fields, which hold every bit of it.</summary>
internal static class ItemDecoder
{
    public static Fields FieldsOf(Item item)
    {
        var (channel, format) = (ChannelTable.Find(item.Id), item.Format);
        var value = channel.ValueOf(item);
        Fields fields = new() { { "id", item.Id }, { "name", channel.Name }, { "value", value } };
        if (format.Content == Content.Pair)
        {
            fields.Add("second", (short)item.Bits / (double)item.Divisor);
        }

        if (format.Content == Content.Text)
        {
            fields.Add("text", Glyphs.Read(item.Data));
        }
        else if (value is { } number)
        {
            fields.Add("display", Display(item, number));
        }

        fields.Add("format", item.Code);
        fields.Add("decimals", item.Decimals);
        fields.Add("digits", item.Digits);
        if (format.SegmentBits > 0)
        {
            fields.Add("segments", item.SegmentCode);
        }

        if (format.SpareBits > 0)
        {
            fields.Add("spare", item.Spare);
        }

        if (format.Content == Content.Unknown || (fields["text"].Text is { } text && Glyphs.Draw(text) != item.Data))
        {
            fields.Add(Record.Raw, item.Data.ToString("X8", CultureInfo.InvariantCulture));
        }

        return fields;
    }

    private static string Display(Item item, double value)
    {
        if (item.Format.Content == Content.Time)
        {
            return string.Create(CultureInfo.InvariantCulture, $"{item.Bits >> 16}:{(byte)(item.Bits >> 8):00}:{(byte)item.Bits:00}");
        }

        var number = (item.Format.HasSymbol ? Math.Abs(value) : value).ToString($"F{item.Decimals}", CultureInfo.InvariantCulture);
        return item.Format.HasSymbol ? Symbols.Beside(number, item.SegmentCode) : number;
    }
}
