using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Gnss.NovAtel;

/// <summary>A name or hex digits, as text. Logs have no escapes, so it takes nothing that could end a field.</summary>
internal sealed class Word(string name) : CodedField(name)
{
    public static bool IsPlain(string text) => text.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '-' or ' ');

    protected override Value Parse(string text) => text;

    protected override string? Format(Value value) => value.Text is { } text && IsPlain(text) ? text : null;
}

/// <summary>Text in double quotes.</summary>
internal sealed class Quoted(string name) : CodedField(name)
{
    protected override string Absent => "\"\"";

    protected override Value Parse(string text) => text.Trim('"');

    protected override string? Format(Value value) => value.Text is { } text && Word.IsPlain(text) ? $"\"{text}\"" : null;
}
