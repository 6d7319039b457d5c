using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Techsas.Codec;

/// <summary>Decodes a source's documents, and its data by the descriptions that have gone before.</summary>
internal sealed class DocumentDecoder : IDecoder
{
    /// <summary>The elements that each may hold, and the field that lists them.</summary>
    public static readonly (string Parent, string Child, string Field)[] Lists =
    [
        (Xml.Configuration, "device", "devices"),
        ("device", Xml.Message, "messages"),
        ("device", "broadcastaddress", "broadcastaddresses"),
        ("device", "descriptionaddress", "descriptionaddresses"),
        (Xml.Description, "frame", "frames"),
        ("frame", "data", "data"),
        ("data", "enum", "enums"),
    ];

    private static readonly HashSet<string> Numeric =
        ["major", "minor", "x", "y", "z", "port", "period", "valid_min", "valid_max", "cardinalitymin", "cardinalitymax", "scale", "precision"];

    private readonly Catalogue _catalogue = new();

    public Verdict Decode(in Message message, Record record)
    {
        if (Xml.Parse(message.Bytes) is not { } root)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        (record.Protocol, record.Type) = (TechsasProtocol.ProtocolName, root.Kind);
        if (root.Kind == Xml.Message)
        {
            ReadData(root, record);
        }
        else
        {
            _catalogue.Learn(root);
            Read(root, record.Fields);
        }

        return Verdict.Pass;
    }

    private static Fields Read(XElement element, Fields fields)
    {
        foreach (var attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration && attribute.Name.Namespace == XNamespace.None))
        {
            var name = attribute.Name.LocalName;
            fields.Add(name, Numeric.Contains(name) ? element.Number(name) : name is "mandatory" or "primary" ? attribute.Value is "true" or "1" : (Value)attribute.Value);
        }

        foreach (var (_, child, field) in Lists.Where(list => list.Parent == element.Kind && element.Children(list.Child).Any()))
        {
            fields[field] = element.Children(child).Select(item => (Value)Read(item, [])).ToList();
        }

        return fields;
    }

    private static Fields ReadDescribed(XElement sent, Frame frame, Readings readings)
    {
        Fields data = [];
        foreach (var datum in frame.Data)
        {
            var values = datum.ValuesIn(sent);
            data.Add(datum.Name, datum.Count > 1 && values.Count > 0 ? values : values.FirstOrDefault());
        }

        Measures.Read(frame, data, readings);
        return data;
    }

    private static Fields ReadUndescribed(XElement sent, Readings readings)
    {
        Fields data = [];
        foreach (var repeats in sent.Elements().Where(datum => !datum.HasElements).GroupBy(datum => datum.Kind, datum => Guess(datum.Value)))
        {
            data.Add(repeats.Key, repeats.Count() > 1 ? repeats.ToList() : repeats.First());
        }

        Measures.ReadUndescribed(sent, data, readings);
        return data;
    }

    private static Value Guess(string text) => text.Trim() is "" or "NaN" ? default(Value) : Xml.NumberIn(text) is { } number ? number : text;

    private void ReadData(XElement root, Record record)
    {
        var description = _catalogue.Describe(root);
        List<Value> frames = [];
        foreach (var sent in root.Elements())
        {
            var frame = description?.FrameOf(sent);
            if (description is null || frame is not null)
            {
                var acquired = sent.Text("acquisitiontime");
                frames.Add(new Fields
                {
                    { "name", sent.Kind },
                    { "acquisitiontime", Guess(acquired ?? "") },
                    { "time", Readings.Time(Times.Parse(acquired)) },
                    { "data", frame is null || !sent.HasElements ? ReadUndescribed(sent, record.Readings) : ReadDescribed(sent, frame, record.Readings) },
                });
            }
        }

        var id = MessageId.Of(root)!;
        record.Fields.Add("name", id.Name);
        record.Fields.Add("major", id.Major);
        record.Fields.Add("minor", id.Minor);
        record.Fields.Add("deviceid", root.Text("deviceid"));
        record.Fields.Add("frames", frames);
    }
}
