using System.Xml.Linq;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>What a configuration says of a piece of equipment, apart from its messages and addresses.</summary>
internal sealed class Device
{
    public Device(XElement element)
    {
        // The grammar and the example spell these two differently.
        Element = new(Xml.Namespace + "device", element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration));
        Respell("sourcetypeList", "sourcetype");
        Respell("firstuseddate", "firstusedate");
        Id = element.Text("deviceid")!;
        Wording = Element.ToString();
    }

    public XElement Element { get; }

    public string Id { get; }

    /// <summary>Equal for devices that are described alike.</summary>
    public string Wording { get; }

    /// <summary>A device that no configuration has told of.</summary>
    public static Device Unannounced(string id) => new(new("device", new XAttribute("deviceid", id), new XAttribute("devicename", id)));

    public static IEnumerable<XElement> In(XElement configuration) => configuration.Children("device").Where(device => device.Text("deviceid") is not null);

    public static IEnumerable<MessageId> MessagesOf(XElement device) => device.Children(Xml.Message).Select(MessageId.Of).OfType<MessageId>();

    private void Respell(string other, string usual)
    {
        Element.SetAttributeValue(usual, Element.Text(usual) ?? Element.Text(other));
        Element.SetAttributeValue(other, null);
    }
}
