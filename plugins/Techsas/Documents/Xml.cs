using System.Globalization;
using System.Text;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>Reads and writes the four kinds of document. Elements go by their local names, whatever namespace they came in.</summary>
internal static class Xml
{
    public const string Configuration = "configuration";
    public const string Message = "message";
    public const string Request = "descriptionrequest";
    public const string Description = "messagedescription";

    public const int LargestDocument = 128 * 1024;
    public const int Deepest = 8;

    public static readonly XNamespace Namespace = "http://www.ifremer.fr/flotte/TECHSAS/2002";

    private static readonly XmlReaderSettings Reading = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true };
    private static readonly XmlWriterSettings Writing = new() { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize };

    extension(XElement element)
    {
        public string Kind => element.Name.LocalName;

        /// <summary>Whether it is one of the four, with the attributes by which it is known.</summary>
        public bool IsSound => element.Kind switch
        {
            Configuration => element.Children("device").Any(device => device.Text("deviceid") is not null),
            Message => MessageId.Of(element) is not null && element.Text("deviceid") is not null,
            Request or Description => MessageId.Of(element) is not null,
            _ => false,
        };

        public IEnumerable<XElement> Children(string name) => element.Elements().Where(child => child.Kind == name);

        public XElement With(IEnumerable<XElement> children)
        {
            element.Add(children);
            return element;
        }

        public string? Text(string attribute) => element.Attribute(attribute)?.Value is { Length: > 0 } text ? text : null;

        // An attribute that is folded over two lines has a space in it, even after a minus sign.
        public double? Number(string attribute) => NumberIn(element.Text(attribute)?.Replace(" ", "", StringComparison.Ordinal));
    }

    /// <returns>The root, or null unless the document is well formed, within the limits and sound.</returns>
    public static XElement? Parse(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > LargestDocument)
        {
            return null;
        }

        // The declaration cannot be trusted once a log has been saved again, and Latin-1 is seldom valid UTF-8.
        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).Trim('\uFEFF', '\0', ' ', '\t', '\r', '\n');
        try
        {
            return IsShallow(text) && Load(text) is { IsSound: true } root ? root : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    /// <summary>The document on one line, with its line end.</summary>
    public static byte[] Write(XElement root)
    {
        var text = new StringBuilder("""<?xml version="1.0" encoding="UTF-8"?>""");
        using (var writer = XmlWriter.Create(text, Writing))
        {
            root.WriteTo(writer);
        }

        return Encoding.UTF8.GetBytes(text.Replace(" />", "/>").Replace("\n", "&#xA;").Append('\n').ToString());
    }

    /// <summary>An element in the protocol's namespace, with those of the attributes that have values.</summary>
    public static XElement Element(string kind, params (string Name, object? Value)[] attributes) =>
        new(Namespace + kind, attributes.Select(attribute => Optional(attribute.Name, attribute.Value)));

    /// <summary>An attribute, or nothing if it has no value.</summary>
    public static XAttribute? Optional(string name, object? value) => value is null ? null : new(name, value is string text ? Legible(text) : value);

    /// <summary>The text, with a replacement character for each that XML cannot hold.</summary>
    public static string Legible(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));

    public static double? NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private static bool IsShallow(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Reading);
        while (reader.Read())
        {
            if (reader.Depth > Deepest)
            {
                return false;
            }
        }

        return true;
    }

    private static XElement Load(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), Reading);
        var root = XElement.Load(reader);
        root.DescendantNodes().OfType<XText>().Where(node => string.IsNullOrWhiteSpace(node.Value) && node.Parent!.HasElements).Remove();
        return root;
    }
}
