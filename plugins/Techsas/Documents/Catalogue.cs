using System.Xml.Linq;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>The devices and descriptions that a stream has told of.</summary>
/// <remarks>It is bounded by size and not by count, since one description may be large. When it is full it starts again, and the next announcements refill it.</remarks>
internal sealed class Catalogue
{
    private const int MostBytes = 5 << 20;
    private const int BytesPerEntry = 200;

    private readonly Dictionary<string, Device> _devices = [];
    private readonly Dictionary<MessageId, Description> _descriptions = [];
    private readonly Dictionary<(string? Device, string Name, int Major), MessageId> _versions = [];
    private int _bytes;

    public void Learn(XElement root)
    {
        if (_bytes + (BytesPerEntry * _versions.Count) > MostBytes)
        {
            _devices.Clear();
            _descriptions.Clear();
            _versions.Clear();
            _bytes = 0;
        }

        if (root.Kind == Xml.Description)
        {
            var description = new Description(root);
            _bytes += description.Bytes.Length - (_descriptions.GetValueOrDefault(description.Id)?.Bytes.Length ?? 0);
            _descriptions[description.Id] = description;
            _versions[(null, description.Id.Name, description.Id.Major)] = description.Id;
        }

        foreach (var element in root.Kind == Xml.Configuration ? Device.In(root) : [])
        {
            var device = new Device(element);
            _bytes += device.Wording.Length - (_devices.GetValueOrDefault(device.Id)?.Wording.Length ?? 0);
            _devices[device.Id] = device;
            foreach (var id in Device.MessagesOf(element))
            {
                _versions[(device.Id, id.Name, id.Major)] = id;
            }
        }
    }

    public Device DeviceOf(XElement message) => _devices.GetValueOrDefault(message.Text("deviceid")!) ?? Device.Unannounced(message.Text("deviceid")!);

    /// <summary>The description of a data message's own version, or else of another minor one: that which its device has announced, or the latest.</summary>
    public Description? Describe(XElement message)
    {
        var id = MessageId.Of(message)!;
        Description? LatestOf(string? device) => _descriptions.GetValueOrDefault(_versions.GetValueOrDefault((device, id.Name, id.Major), id));

        return _descriptions.GetValueOrDefault(id)
            ?? LatestOf(message.Text("deviceid"))
            ?? (LatestOf(null) is { IsOurs: false } latest ? latest : id == Navigation.Id ? Navigation.Description : null);
    }
}
