using System.Reflection;
using System.Xml;
using System.Xml.Linq;

namespace Marine.Router.Core.Plugins;

/// <summary>Reads the descriptions of components and options from the XML documentation beside their assemblies.</summary>
internal sealed class Summaries
{
    private readonly Dictionary<Assembly, XDocument?> _documents = [];

    public string Of(Type type) => Find(type.Assembly, $"T:{NameOf(type)}");

    public string Of(PropertyInfo property) =>
        Find(property.DeclaringType!.Assembly, $"P:{NameOf(property.DeclaringType)}.{property.Name}");

    private static string NameOf(Type type) => type.FullName!.Replace('+', '.');

    private static XDocument? Load(Assembly assembly)
    {
        try
        {
            return XDocument.Load(Path.ChangeExtension(assembly.Location, "xml"));
        }
        catch (Exception e) when (e is IOException or XmlException or UnauthorizedAccessException)
        {
            // A plugin need not describe itself.
            return null;
        }
    }

    private string Find(Assembly assembly, string member)
    {
        if (!_documents.TryGetValue(assembly, out var document))
        {
            _documents[assembly] = document = Load(assembly);
        }

        var summary = document?.Descendants("member")
            .FirstOrDefault(element => element.Attribute("name")?.Value == member)?.Element("summary")?.Value ?? "";
        return string.Join(' ', summary.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
    }
}
