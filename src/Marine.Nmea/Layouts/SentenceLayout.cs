using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;
using Marine.Router.Sdk.Steps;

namespace Marine.Nmea.Layouts;

/// <summary>Adds sentence types to the <c>nmea0183</c> protocol. Mark the class with <see cref="Router.Sdk.ExtensionAttribute"/>.</summary>
public interface ISentenceLayouts
{
    /// <summary>The layouts. One for a type that is built in takes its place.</summary>
    IEnumerable<SentenceLayout> Layouts { get; }
}

/// <summary>A sentence's fields, in the order of its specification. It yields both the decoder and the encoder.</summary>
/// <param name="type">Three letters for a sentence that any talker may send; a maker's own has its whole address.</param>
/// <param name="fields">Its fields. Further ones at the end of a sentence are passed over.</param>
public sealed class SentenceLayout(string type, params Field[] fields)
{
    /// <summary>The standard's limit, with the line end.</summary>
    private const int LongestStandardSentence = 82;

    private const int MostExtraDecimals = 6;

    /// <summary>The sentence's type.</summary>
    public string Type { get; } = type;

    /// <summary>Whether the type follows a talker ID.</summary>
    public bool HasTalker { get; init; } = type.Length == 3;

    /// <summary>The talker of a sentence that is made from a record which names none, where that is not the usual one.</summary>
    public string? Talker { get; init; }

    /// <summary>The field, from 1, that tells apart sentences of this layout which do not replace each other, such as two panels' reports.</summary>
    public int? VariantField { get; init; }

    /// <summary>Says, by the number of fields, whether a sentence has this layout and not another of its type.</summary>
    public Predicate<int>? When { get; init; }

    /// <summary>Says the same by what the fields hold, where makers share a type and their number is not enough.</summary>
    public Predicate<Sentence>? Shape { get; init; }

    /// <summary>Where makers share a type, the name by which a route file chooses this layout whatever the number of fields.</summary>
    public string? Dialect { get; init; }

    /// <summary>The readings that its source's sentences of this type are not to give, until the next of this layout.</summary>
    public Func<Fields, IReadOnlyList<Reading>>? Voids { get; init; }

    /// <summary>Whether its maker lets it pass the standard's 82 characters, although it has a talker.</summary>
    public bool IsLong { get; init; }

    /// <summary>What the sentence is for.</summary>
    public Role Role { get; init; } = Role.Event;

    /// <summary>What it is about, from <see cref="Subjects"/>, if it must come from the same source as other types.</summary>
    public Label? Subject { get; init; }

    /// <summary>Its leading <see cref="Field.Keyword"/>, if it has one.</summary>
    public Label Variant => Keyword?.Word ?? default;

    /// <summary>Whether the fields say that their source's positions are from now on in a datum other than WGS-84. Null leaves that as it was.</summary>
    public Func<Fields, bool?>? NamesOtherDatum { get; init; }

    /// <summary>Puts a corrected reading into the fields, and says whether they have a place for it.</summary>
    public Func<Fields, Reading, double, bool>? Amend { get; init; }

    /// <summary>A rule between fields. A sentence that breaks it is out of range.</summary>
    public Predicate<Fields>? Rule { get; init; }

    /// <summary>Gives the readings of a sentence's fields. Leave out whatever the sentence marks as invalid.</summary>
    public Action<Fields, Readings>? Read { get; init; }

    private KeywordField? Keyword { get; } = fields.FirstOrDefault() as KeywordField;

    /// <summary>The layout of a sentence that a user has described.</summary>
    public static SentenceLayout From(LayoutDescription description)
    {
        Field[] keyword = description.Keyword is { } word ? [Field.Keyword("subtype", word)] : [];
        return new(description.Sentence!.ToUpperInvariant(), [.. keyword, .. description.Fields.SelectMany(DescribedField.For)])
        {
            IsLong = true,
            Read = description.Read,
        };
    }

    /// <summary>Whether the sentence is of this layout, given that it is of this type.</summary>
    public bool Fits(Sentence sentence) =>
        When?.Invoke(sentence.Body.Count((byte)',')) != false && Keyword?.Word.Is(sentence[1]) != false && Shape?.Invoke(sentence) != false;

    /// <summary>What tells a sentence of this layout from those that it does not replace: its <see cref="Variant"/> and its <see cref="VariantField"/>.</summary>
    public Label VariantOf(Sentence sentence) =>
        VariantField is { } number ? Label.Join(Variant.WriteTo(stackalloc byte[Label.MaxLength]), sentence[number]) : Variant;

    /// <summary>Whether the layout has all of these fields.</summary>
    public bool Fits(Fields given)
    {
        foreach (var (name, _) in given.Span)
        {
            if (IndexOf(name) < 0)
            {
                return false;
            }
        }

        return Keyword?.Accepts(given[Keyword.Name]) != false;
    }

    /// <summary>Adds a sentence's fields and readings to a record. Its sum is not looked at.</summary>
    public Verdict Decode(Sentence sentence, Record record)
    {
        var cursor = new FieldCursor(sentence);
        foreach (var field in fields)
        {
            if (field.Read(ref cursor, out var value) is { } fault)
            {
                return Verdict.Drop(fault);
            }

            record.Fields.Add(field.Name, field is DerivedField derived ? derived.Of(record.Fields) : value);
        }

        if (Rule?.Invoke(record.Fields) == false)
        {
            return Verdict.Drop(DropReasons.OutOfRange);
        }

        Read?.Invoke(record.Fields, record.Readings);
        return Verdict.Pass;
    }

    /// <summary>Writes a sentence. A standard one gives up trailing zeros, and then decimals, to stay within 82 characters, and is refused if that is not enough.</summary>
    public Verdict Encode(string address, Fields values, IBufferWriter<byte> destination)
    {
        var count = fields.Length;
        while (count > 0 && (fields[count - 1] is DerivedField || (fields[count - 1].IsNewer && values[fields[count - 1].Name].IsNull)))
        {
            count--;
        }

        var writer = new SentenceWriter();
        for (var extraDecimals = MostExtraDecimals; extraDecimals >= 0; extraDecimals -= writer.IsTerse ? 1 : 0, writer.IsTerse = true)
        {
            writer.Clear();
            writer.Begin(address);
            foreach (var field in fields.AsSpan(0, count))
            {
                if (field.Write(values[field.Name], writer, extraDecimals) is { } fault)
                {
                    return Verdict.Drop(fault);
                }
            }

            writer.End();
            if (Rule?.Invoke(values) == false)
            {
                return Verdict.Drop(DropReasons.OutOfRange);
            }

            if (!HasTalker || IsLong || writer.Written.Length <= LongestStandardSentence)
            {
                destination.Write(writer.Written.Span);
                return Verdict.Pass;
            }
        }

        return Verdict.Drop(DropReasons.TooLong);
    }

    private int IndexOf(string name) => Array.FindIndex(fields, field => field.Name == name);
}
