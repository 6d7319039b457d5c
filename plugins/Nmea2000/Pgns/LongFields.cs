using System.Text;
using Marine.Plugins.Nmea2000.Bus;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea2000.Pgns;

internal sealed class FixedText(string name, int length, byte padding) : Field
{
    /// <summary>Devices fill the rest with zeros, ones, spaces or AIS's @.</summary>
    public static string? Trim(string text) =>
        text.AsSpan(0, text.AsSpan().IndexOfAny('\0', '\xFF') is >= 0 and var end ? end : text.Length).TrimEnd("@ ") is { IsEmpty: false } trimmed ? trimmed.ToString() : null;

    public static string TakeAscii(FieldSource source, string name, int longest) =>
        (source.TakeText(name) ?? "") is var text && source.Require(text.Length <= longest, DropReasons.TooLong)
            && source.Require(!text.AsSpan().ContainsAnyExceptInRange(' ', '~'), DropReasons.BadCharacter) ? text : "";

    public override void Read(ref Bits bits, Fields fields) =>
        fields.Add(name, bits.Take(length) is var text && text.Length == length ? Trim(Encoding.Latin1.GetString(text)) : null);

    public override void Write(FieldSource source, ref Bits bits)
    {
        var room = bits.Take(length);
        room.Fill(padding);
        Encoding.ASCII.GetBytes(TakeAscii(source, name, length), room);
    }
}

internal sealed class CountedText(string name) : Field
{
    private const int Head = 2;
    private const int Longest = 128;
    private const int Ascii = 1;

    public override void Read(ref Bits bits, Fields fields)
    {
        var (length, encoding) = ((int)(bits.Read(8) ?? 0), bits.Read(8));
        var text = bits.Take(Math.Max(length - Head, 0));
        fields.Add(name, encoding > Ascii ? null : FixedText.Trim((encoding == Ascii ? Encoding.Latin1 : Encoding.Unicode).GetString(text)));
    }

    public override void Write(FieldSource source, ref Bits bits)
    {
        var text = FixedText.TakeAscii(source, name, Longest);
        bits.Write((ulong)(text.Length + Head), 8);
        bits.Write(Ascii, 8);
        Encoding.ASCII.GetBytes(text, bits.Take(text.Length));
    }
}

internal sealed class ListField(string name, int itemBits, Field[] item) : Field
{
    private const int MostItems = 252;

    public override void Read(ref Bits bits, Fields fields)
    {
        List<Value> items = [];
        for (var count = bits.Read(8); count <= MostItems && (ulong)items.Count < count && bits.Has(itemBits);)
        {
            var one = new Fields(item.Length + 1);
            foreach (var field in item)
            {
                field.Read(ref bits, one);
            }

            items.Add(one);
        }

        fields.Add(name, items);
    }

    public override void Write(FieldSource source, ref Bits bits)
    {
        var given = source.Take(name);
        var items = given.List ?? [];
        source.Require(given.IsNull || given.List?.All(one => one.Map is not null) == true, DropReasons.Malformed);
        if (!source.Require(items.Count <= MostItems && bits.Passed.Length + 1 + (items.Count * itemBits / 8) <= Packet.MostBytes, DropReasons.TooLong))
        {
            return;
        }

        bits.Write((ulong)items.Count, 8);
        foreach (var one in items)
        {
            var part = new FieldSource(one.Map ?? []);
            foreach (var field in item)
            {
                field.Write(part, ref bits);
            }

            source.Include(part);
        }
    }
}
