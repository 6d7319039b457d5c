using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Nmea.Ais.AisFields;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Ais.Layouts;

/// <summary>The rate of turn in degrees a minute, which is sent as its square root. A ship with no turn indicator only says which way.</summary>
internal sealed class TurnField : BitField
{
    private const string Name = "turn";
    private const double Factor = 4.733;
    private const int Unavailable = -128;
    private const int Fast = 127;

    public override void Read(ref BitReader bits, Fields fields) => fields.Add(Name, bits.ReadSigned(8) switch
    {
        _ when !bits.Has(0) => default,
        Unavailable => default,
        Fast => "fastright",
        -Fast => "fastleft",
        var root => (Value)(Math.Round(root * Math.Abs(root) * (100 / (Factor * Factor))) / 100),
    });

    public override void Write(FieldSource source, BitWriter bits) => bits.Write(
        source.Take(Name).Text switch
        {
            "fastright" => Fast,
            "fastleft" => -Fast,
            _ => source.TakeNumber(Name) is { } rate ? Math.Sign(rate) * (long)Math.Min(Math.Round(Factor * Math.Sqrt(Math.Abs(rate))), Fast - 1) : Unavailable,
        },
        8);
}

/// <summary>Seven characters for a unit's maker. Newer units put a model and a serial number in the last four, and nothing says which kind it is.</summary>
internal sealed class VendorField : BitField
{
    private const int MakerBits = 3 * Armor.Bits;

    private static readonly BitField Vendor = Text("vendorid", 7);
    private static readonly BitLayout Unit = new(Number("model", 4), Number("serial", 20));

    public override void Read(ref BitReader bits, Fields fields)
    {
        var start = bits.Position;
        Vendor.Read(ref bits, fields);
        bits.Position = start + MakerBits;
        Unit.Read(ref bits, fields);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        var text = new BitWriter();
        Vendor.Write(source, text);
        var hasUnit = !source.Fields["model"].IsNull || !source.Fields["serial"].IsNull;
        bits.Write(new BitReader(text.Bytes, hasUnit ? MakerBits : text.Length));
        if (hasUnit)
        {
            Unit.Write(source, bits);
        }
    }
}

/// <summary>An aid's name: twenty characters, then other fields, and then up to fourteen more characters.</summary>
internal sealed class LongNameField(int betweenBits, params BitField[] between) : BitField
{
    private const int FirstBits = 20 * Armor.Bits;
    private const int MostBits = 34 * Armor.Bits;

    private static readonly BitField Name = RestAsText("name");

    private readonly BitLayout _between = new(between);

    public override void Read(ref BitReader bits, Fields fields)
    {
        var (joined, start) = (new BitWriter(), bits.Position);
        while (bits.TryRead(Armor.Bits) is > 0 and var code && joined.Length < MostBits)
        {
            joined.Write(code, Armor.Bits);
            bits.Position += joined.Length == FirstBits ? betweenBits : 0;
        }

        var name = new BitReader(joined.Bytes, joined.Length);
        Name.Read(ref name, fields);
        bits.Position = start + FirstBits;
        _between.Read(ref bits, fields);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        var name = new BitWriter();
        Name.Write(source, name);
        source.Require(name.Length <= MostBits, DropReasons.TooLong);
        bits.Write(new BitReader(name.Bytes, FirstBits));
        _between.Write(source, bits);
        bits.Write(new BitReader(name.Bytes, name.Length) { Position = FirstBits });
    }
}

/// <summary>A field that is sent only if an earlier flag is set. Otherwise it has no value, though a 0 is let through.</summary>
internal sealed class FlaggedField(string flag, string name, BitField field) : BitField
{
    public override void Read(ref BitReader bits, Fields fields)
    {
        if (fields[flag].Flag == true)
        {
            field.Read(ref bits, fields);
        }
        else
        {
            fields.Add(name, default);
        }
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        if (source.TakeNumber(flag) == 1)
        {
            field.Write(source, bits);
        }
        else
        {
            source.Require(source.TakeNumber(name) is null or 0, DropReasons.UnknownField);
        }
    }
}

/// <summary>One of two layouts of the same size, and then the flag that says which.</summary>
internal sealed class LateChoiceField(string flag, int bits, BitField whenSet, BitField otherwise) : BitField
{
    private readonly int _size = bits;
    private readonly BitField _flag = Flag(flag);

    public override void Read(ref BitReader bits, Fields fields)
    {
        // Without the flag, an MMSI could be taken for a position.
        if (bits.Has(_size + 1))
        {
            (bits.At(bits.Position + _size, 1) == 1 ? whenSet : otherwise).Read(ref bits, fields);
        }
        else
        {
            bits.Position += _size;
        }

        _flag.Read(ref bits, fields);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        (source.TakeNumber(flag) == 1 ? whenSet : otherwise).Write(source, bits);
        _flag.Write(source, bits);
    }
}
