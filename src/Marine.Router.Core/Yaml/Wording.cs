using System.Text;

namespace Marine.Router.Core.Yaml;

/// <summary>What a piece of a route file says, as text that is the same however it is laid out, commented, quoted or ordered.</summary>
internal static class Wording
{
    public static string Of(Node node) => Append(new StringBuilder(), node).ToString();

    private static StringBuilder Append(StringBuilder text, Node node)
    {
        switch (node)
        {
            case Scalar scalar:
                return text.Append(scalar.Text.Length).Append(':').Append(scalar.Text);
            case Mapping mapping:
                var entries = new List<Entry>(mapping.Entries);
                entries.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
                text.Append('{');
                entries.ForEach(entry => Append(Append(text, entry.Key), entry.Value));
                return text.Append('}');
            case { AsList: [var only] }:
                return Append(text, only);
            default:
                text.Append('[');
                foreach (var item in node.AsList)
                {
                    Append(text, item);
                }

                return text.Append(']');
        }
    }
}
