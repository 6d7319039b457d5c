using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bits;

/// <summary>The words of a <see cref="BitLayout"/>.</summary>
/// <remarks>
/// A number is its bits times <c>scale</c>, plus <c>offset</c>. It has no value if its bits are <c>unavailable</c>
/// or it is outside <c>min</c> and <c>max</c>. Without a value it is written as <c>unavailable</c>, or else as 0.
/// </remarks>
public static class BitFields
{
    /// <summary>A number without a sign.</summary>
    public static NumberField Number(string name, int bits, double scale = 1, double offset = 0, long? unavailable = null, double max = double.MaxValue) =>
        new(name, bits, isSigned: false, scale, offset, unavailable, double.MinValue, max);

    /// <summary>A two's complement number.</summary>
    public static NumberField Signed(string name, int bits, double scale = 1, long? unavailable = null, double min = double.MinValue, double max = double.MaxValue) =>
        new(name, bits, isSigned: true, scale, offset: 0, unavailable, min, max);

    /// <summary>Degrees from 0 up to 360. What rounds to 360 is written as 0.</summary>
    public static NumberField Bearing(string name, int bits, long unavailable, double scale = 1) =>
        new(name, bits, isSigned: false, scale, offset: 0, unavailable, 0, 360 - (scale / 2)) { Wraps = true };

    /// <summary>Degrees east, where 181 means unavailable.</summary>
    public static NumberField Longitude(string name, int bits, int perDegree) => Signed(name, bits, 1.0 / perDegree, 181L * perDegree, -180, 180);

    /// <summary>Degrees north, where 91 means unavailable.</summary>
    public static NumberField Latitude(string name, int bits, int perDegree) => Signed(name, bits, 1.0 / perDegree, 91L * perDegree, -90, 90);

    /// <summary>One bit, as true or false.</summary>
    public static BitField Flag(string name) => new FlagField(name);

    /// <summary>Bits that mean nothing, and are written as zeros.</summary>
    public static BitField Spare(int bits) => new SpareField(bits);

    /// <summary>A number from a table, with its meaning beside it in <c>name_text</c>.</summary>
    /// <param name="name">The number's name.</param>
    /// <param name="bits">Its width.</param>
    /// <param name="meanings">The table, from 0. A number past its end, or with a null, has no meaning.</param>
    /// <param name="usual">What is written when there is no value.</param>
    public static BitField Code(string name, int bits, IReadOnlyList<string?> meanings, int usual = 0) => new CodeField(name, bits, meanings, usual);

    /// <summary>A number from a table, given only as its meaning. One that has none has no value, and is written as all ones.</summary>
    public static WordField Word(string name, int bits, params IReadOnlyList<string?> meanings) => new(name, bits, [.. meanings], usual: (1L << bits) - 1);

    /// <summary>A number of a few bits that follows from them by a rule of its own. It must be given.</summary>
    public static BitField Mapped(string name, int bits, Func<long, double> numberOf) => new MappedField(name, bits, numberOf);

    /// <summary>All the remaining bits but the last few, as their count and their hex: <c>12:abc0</c>.</summary>
    public static BitField Data(string name = "data", int followedBy = 0) => new DataField(name, followedBy);

    /// <summary>Fields that are there only if the earlier ones say so. Otherwise they take no room, and are not in the record.</summary>
    public static BitField When(Predicate<Fields> holds, params BitField[] fields)
    {
        var layout = new BitLayout(fields);
        return Choice(earlier => holds(earlier) ? layout : null);
    }

    /// <summary>Whichever layout the earlier fields call for, if any.</summary>
    public static BitField Choice(Func<Fields, BitField?> choose) => new ChoiceField(choose);

    /// <summary>Fields at the end that a sender may leave off. They are left off if they would be all zeros.</summary>
    public static BitField Optional(params BitField[] fields) => new OptionalField(new BitLayout(fields));

    /// <summary>As many items as the remaining bits hold. A last one counts if more than half of it is there.</summary>
    /// <param name="name">The list's name.</param>
    /// <param name="bits">The size of an item.</param>
    /// <param name="most">How many the specification allows.</param>
    /// <param name="item">The fields of one.</param>
    public static ListField List(string name, int bits, int most, params BitField[] item) => new(name, bits, most, new BitLayout(item));
}
