using System.Buffers;
using System.Globalization;
using Marine.Nmea;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;
using static Marine.Nmea.Layouts.Field;

namespace Marine.Plugins.Mlr.Sentences;

/// <summary><c>$PMLR,IDGPS</c>, in which a receiver says what it is. Unlike a command it has NMEA 0183's own sum.</summary>
internal static class Identity
{
    public const string Type = "IDGPS";

    private static readonly SentenceLayout Layout =
        new(Command.Type, Keyword("subtype", Type), Text("format"), Text("model"), Text("name"), Text("serial"), new Software("software"));

    public static bool Is(ReadOnlySpan<byte> frame) => frame.StartsWith("$PMLR,IDGPS,"u8);

    public static Verdict Decode(Sentence sentence, Record record) => Layout.Decode(sentence, record);

    public static Verdict Encode(Fields fields, IBufferWriter<byte> destination) =>
        Layout.Fits(fields) ? Layout.Encode(Layout.Type, fields, destination) : Verdict.Drop(DropReasons.UnknownField);

    /// <summary>A version of four characters, the language and options, and <c>dd/mm/yy</c>, with nothing between them.</summary>
    private sealed class Software(string name) : CodedField(name)
    {
        private const int VersionLength = 4;
        private const string DateForm = "dd/MM/yy";

        protected override Value Parse(string text) =>
            text.Length >= VersionLength + DateForm.Length && DateIn(text[^DateForm.Length..], DateForm) is { } date
                ? new Fields
                {
                    { "version", text[..VersionLength] },
                    { "options", text[VersionLength..^DateForm.Length] },
                    { "date", date.ToString("O", CultureInfo.InvariantCulture) },
                }
                : null;

        protected override string? Format(Value value) =>
            value["version"].Text is { Length: VersionLength } version && DateIn(value["date"].Text, "O") is { } date
                ? version + value["options"].Text + date.ToString(DateForm, CultureInfo.InvariantCulture)
                : null;

        private static DateOnly? DateIn(string? text, string form) =>
            DateOnly.TryParseExact(text, form, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
    }
}
