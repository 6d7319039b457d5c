using System.Xml.Linq;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>The name and version by which a data message and its description find each other.</summary>
internal sealed record MessageId(string Name, int Major, int Minor)
{
    public static MessageId? Of(XElement element) =>
        element.Text("name") is { Length: <= 128 } name && Version(element, "major") is { } major && Version(element, "minor") is { } minor ? new(name, major, minor) : null;

    public XAttribute[] ToAttributes() => [new("name", Name), new("major", Major), new("minor", Minor)];

    public override string ToString() => $"{Names.Safe(Name)} {Major}.{Minor}";

    private static int? Version(XElement element, string part) =>
        element.Number(part) is >= 0 and <= int.MaxValue and var number && double.IsInteger(number) ? (int)number : null;
}
