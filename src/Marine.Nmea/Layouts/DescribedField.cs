using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Records.Described;

namespace Marine.Nmea.Layouts;

/// <summary>A field in the form that a route file gives it.</summary>
internal sealed class DescribedField(FieldDescription description) : Field(description.Name)
{
    public static IEnumerable<Field> For(FieldDescription description)
    {
        var name = description.Name;
        yield return description.Type switch
        {
            FieldType.Time => Time(name),
            FieldType.Date => Date(name),
            FieldType.Latitude => Latitude(name),
            FieldType.Longitude => Longitude(name),
            _ => new DescribedField(description),
        };
        if (description.Codes is not null)
        {
            yield return Derived($"{name}_text", fields => description.NameOf(fields[name]));
        }
    }

    internal override string? Read(ref FieldCursor cursor, out Value value) =>
        description.TryParse(FieldText.Read(cursor.Next()), out value) ? null : DropReasons.Malformed;

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        var text = description.Format(value);
        writer.Text(text);
        return text is null ? DropReasons.OutOfRange : null;
    }
}
