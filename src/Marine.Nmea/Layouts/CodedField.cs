using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

/// <summary>One field in a form of a maker's own, for which <see cref="Field"/> has no word.</summary>
/// <param name="name">The name in a record.</param>
public abstract class CodedField(string name) : Field(name)
{
    /// <summary>How the field is written when it has no value. An empty field always has none.</summary>
    protected virtual string Absent => "";

    /// <summary>The value of a field that is not absent, or none if it is not of this form.</summary>
    protected abstract Value Parse(string text);

    /// <summary>The text for a value, or null if the field cannot hold it.</summary>
    protected abstract string? Format(Value value);

    internal sealed override string? Read(ref FieldCursor cursor, out Value value)
    {
        value = default;
        if (FieldText.Read(cursor.NextTrimmed()) is not { } text || text == Absent)
        {
            return null;
        }

        value = Parse(text);
        return value.IsNull ? DropReasons.Malformed : null;
    }

    internal sealed override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        var text = value.IsNull ? Absent : Format(value);
        writer.Text(text);
        return text is null ? DropReasons.OutOfRange : null;
    }
}
