using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

/// <summary>One value of a sentence, which may take several of its fields. The factories here are the words of a <see cref="SentenceLayout"/>.</summary>
public abstract class Field
{
    private protected Field(string name) => Name = name;

    /// <summary>The name in a record.</summary>
    public string Name { get; }

    /// <summary>Whether only newer versions of the sentence have it, so that it is left off the end when it has no value.</summary>
    public bool IsNewer { get; private set; }

    /// <summary>A number. It is written with at least these decimals, and padded with zeros to these digits.</summary>
    public static Field Number(string name, double min = -1e12, double max = 1e12, int decimals = 1, int digits = 1) =>
        new NumberField(name, min, max, decimals, digits);

    /// <summary>A number that is written without decimals if it has none.</summary>
    public static Field Whole(string name, double min = 0, double max = 1e9, int digits = 1) =>
        new NumberField(name, min, max, decimals: 0, digits);

    /// <summary>A number and then a fixed letter, such as its unit. Another letter makes the sentence malformed.</summary>
    public static Field Measure(string name, char unit, double min = 0, double max = 1e12, int decimals = 1) =>
        new NumberField(name, min, max, decimals, digits: 1) { Unit = $"{unit}" };

    /// <summary>Degrees from 0 to 360, perhaps followed by a fixed letter such as T. 360 is written as 0.</summary>
    public static Field Bearing(string name, char? reference = null) =>
        new NumberField(name, 0, 360, decimals: 1, digits: 1) { Unit = reference?.ToString(), Wraps = true };

    /// <summary>Degrees from 0 to 360, written with at least these decimals.</summary>
    public static Field Bearing(string name, int decimals, char? reference = null) =>
        new NumberField(name, 0, 360, decimals, digits: 1) { Unit = reference?.ToString(), Wraps = true };

    /// <summary>A number that is written with its sign, even a plus. A label in the next field stands only beside a value.</summary>
    public static Field Signed(string name, int decimals, double max = 1e12, string? label = null) =>
        new NumberField(name, -max, max, decimals, digits: 1) { Unit = label, IsSigned = true };

    /// <summary>A size and then a letter for its sign, such as E or W.</summary>
    public static Field Sided(string name, char positive, char negative, double max) =>
        new SidedField(name, positive, negative, max, degreeDigits: 0);

    /// <summary><c>ddmm.mm,N</c>, as signed degrees.</summary>
    public static Field Latitude(string name = "lat") => new SidedField(name, 'N', 'S', 90, degreeDigits: 2);

    /// <summary><c>dddmm.mm,E</c>, as signed degrees.</summary>
    public static Field Longitude(string name = "lon") => new SidedField(name, 'E', 'W', 180, degreeDigits: 3);

    /// <summary>One of these letters, in either case.</summary>
    public static Field Letter(string name, string allowed) => new LetterField(name, allowed);

    /// <summary>Any text. What would end the field or the sentence is escaped.</summary>
    public static Field Text(string name) => new TextField(name);

    /// <summary>A word that is always the same. As the first field it tells apart the layouts of one type, as AVR does in <c>$PTNL,AVR</c>.</summary>
    public static Field Keyword(string name, string word) => new KeywordField(name, word);

    /// <summary><c>hhmmss.ss</c>, as the text <c>hh:mm:ss.ss</c>.</summary>
    public static Field Time(string name = "time") => new TimeField(name);

    /// <summary><c>ddmmyy</c>, as the text <c>yyyy-mm-dd</c>, from 1980 to 2079.</summary>
    public static Field Date(string name = "date") => new DateField(name, isMonthFirst: false);

    /// <summary><c>mmddyy</c>, and otherwise as <see cref="Date"/>.</summary>
    public static Field MonthFirstDate(string name = "date") => new DateField(name, isMonthFirst: true);

    /// <summary>A list, with an item for each time that these fields stand in the sentence. Empty items are left out.</summary>
    /// <param name="name">The list's name.</param>
    /// <param name="followedBy">How many of the sentence's fields are left for what comes after, given how many remain.</param>
    /// <param name="slots">How many items to write, with empty ones to make up the number.</param>
    /// <param name="item">The fields of one item. If there is only one, the list holds its values.</param>
    public static Field Repeated(string name, Func<int, int> followedBy, int slots, params Field[] item) =>
        new RepeatedField(name, followedBy, slots, item);

    /// <summary>All the fields that are left, as a list of texts in which an empty one keeps its place.</summary>
    public static Field Rest(string name) => new RestField(name);

    /// <summary>A value that follows from the fields before it. It is not on the wire, and encoding passes over it.</summary>
    public static Field Derived(string name, Func<Fields, Value> derive) => new DerivedField(name, derive);

    /// <summary>The name of an earlier field's code, as <c>CODE_text</c>. A code that is not listed has none.</summary>
    /// <param name="code">The field that holds the code, as a number or as text.</param>
    /// <param name="names">Each code as it is written, and its name.</param>
    public static Field NameOf(string code, params (string Code, string Name)[] names) => Derived($"{code}_text", fields =>
    {
        var written = fields[code].Text ?? fields[code].Number?.ToString(System.Globalization.CultureInfo.InvariantCulture);
        return Array.Find(names, known => known.Code == written).Name;
    });

    /// <summary>Marks a field that only newer versions of the sentence have.</summary>
    public static Field Newer(Field field)
    {
        field.IsNewer = true;
        return field;
    }

    /// <returns>Why the sentence is no good, or null.</returns>
    internal abstract string? Read(ref FieldCursor cursor, out Value value);

    /// <param name="value">The value, which may be none.</param>
    /// <param name="writer">Takes the fields.</param>
    /// <param name="extraDecimals">How many decimals past the usual ones a number may have.</param>
    /// <returns>Why the value is no good, or null.</returns>
    internal abstract string? Write(Value value, SentenceWriter writer, int extraDecimals);
}
