using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

/// <summary>A value that follows from the fields before it, and has no place on the wire.</summary>
internal sealed class DerivedField(string name, Func<Fields, Value> derive) : Field(name)
{
    public Value Of(Fields fields) => derive(fields);

    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        value = default;
        return null;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals) => null;
}
