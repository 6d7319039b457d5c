using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

/// <summary>All the fields that are left, as a list of texts in which an empty one keeps its place.</summary>
internal sealed class RestField(string name) : Field(name)
{
    private const int MostFields = 256;

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        List<Value> texts = [];
        while (cursor.Left > 0)
        {
            texts.Add(FieldText.Read(cursor.Next()));
        }

        value = texts;
        return null;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        if (value is { IsNull: false, List: null or { Count: > MostFields } } || value.List?.Any(item => item is { IsNull: false, Text: null }) == true)
        {
            return DropReasons.Malformed;
        }

        foreach (var item in value.List ?? [])
        {
            writer.Text(item.Text);
        }

        return null;
    }
}
