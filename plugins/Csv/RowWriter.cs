using System.Globalization;
using System.Text;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Csv;

internal enum Separator
{
    Comma,
    Semicolon,
    Tab,
}

/// <summary>Writes rows by RFC 4180, with no cell that a spreadsheet would run as a formula.</summary>
internal sealed class RowWriter(Separator separator, bool hasDecimalComma)
{
    private readonly char _separator = separator switch { Separator.Semicolon => ';', Separator.Tab => '\t', _ => ',' };

    public byte[] Header(IEnumerable<Column> columns) => Join(columns.Select(column => Defuse(column.Heading)).Prepend("time (UTC)"));

    // Spreadsheets take this for a time, and ISO 8601's T and Z for text.
    public byte[] Row(DateTime time, IEnumerable<(Value Value, int? Decimals)> cells) => Join(
        cells.Select(cell => cell.Value.Number is { } number ? Localise(Digits(number, cell.Decimals)) : Defuse(TextOf(cell.Value)))
            .Prepend(time == default ? "" : Localise(time.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture))));

    private static string Digits(double number, int? decimals) => decimals is { } count
        ? (Math.Round(number, count, MidpointRounding.AwayFromZero) + 0.0).ToString($"F{count}", CultureInfo.InvariantCulture)
        : (number + 0.0).ToString("G12", CultureInfo.InvariantCulture);

    private static string TextOf(Value value) => value switch
    {
        { Number: { } number } => Digits(number, null),
        { Flag: { } flag } => flag ? "TRUE" : "FALSE",
        { List: { } list } => string.Join(' ', list.Select(TextOf)),
        { Map: { } map } => string.Join(' ', map.Select(pair => $"{pair.Name}:{TextOf(pair.Value)}")),
        _ => value.Text ?? "",
    };

    // A spreadsheet set to another separator starts a cell after each one in the text, so those places are guarded too.
    private static string Defuse(string text)
    {
        var safe = new StringBuilder(text is ['\t' or '\r', ..] ? "'" : "");
        var startsCell = safe.Length == 0;
        foreach (var character in text)
        {
            safe.Append(startsCell && character is '=' or '+' or '-' or '@' ? "'" : "");
            safe.Append(char.IsControl(character) && character is not ('\t' or '\r' or '\n') ? '\uFFFD' : character);
            startsCell = character is ',' or ';' or '\t' or '\r' or '\n' || (startsCell && (char.IsWhiteSpace(character) || character == '"'));
        }

        return safe.ToString();
    }

    private string Localise(string number) => hasDecimalComma ? number.Replace('.', ',') : number;

    private byte[] Join(IEnumerable<string> cells) => Encoding.UTF8.GetBytes(string.Join(_separator, cells.Select(Quote)) + "\r\n");

    private string Quote(string cell) =>
        cell.AsSpan().ContainsAny([_separator, '"', '\r', '\n']) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
