using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Marine.Plugins.Techsas.Publishing;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Techsas.Network;

/// <summary>The devices and messages that a server offers. Any thread may ask.</summary>
internal sealed class Roster(TimeProvider clock)
{
    public static readonly TimeSpan Beat = TimeSpan.FromSeconds(10);

    private const int MostMessages = 512;

    /// <summary>Keeps a configuration near the 1,000 bytes that the specification advises.</summary>
    private const int MessagesPerDatagram = 8;

    private readonly Lock _gate = new();
    private readonly RecentTable<(string Device, string Message), Offer> _offers = new(MostMessages);

    /// <summary>Versions that have been replaced, which a client may just have heard of.</summary>
    private readonly RecentTable<MessageId, Description> _former = new(64);

    /// <returns>Whether it is news, which should be announced ahead of it.</returns>
    public bool Note(Sample sample)
    {
        lock (_gate)
        {
            var key = (sample.Device.Id, sample.Description.Id.Name);
            _offers.TryGet(key, out var last);
            _offers.Set(key, new(sample.Device, sample.Description, clock.GetUptime()));
            if (last is not null && last.Description.Id != sample.Description.Id)
            {
                _former.Set(last.Description.Id, last.Description);
            }

            return last?.Description.Id != sample.Description.Id || last.Device.Wording != sample.Device.Wording;
        }
    }

    public Description? Find(MessageId id)
    {
        lock (_gate)
        {
            return Offers().Find(offer => offer.Description.Id == id)?.Description ?? (_former.TryGet(id, out var former) ? former : null);
        }
    }

    public static XElement Announce(Device device, IEnumerable<MessageId> messages, XElement[] addresses) => new(
        Xml.Namespace + Xml.Configuration,
        new XElement(device.Element).With(messages.Select(id => new XElement(Xml.Namespace + Xml.Message, id.ToAttributes()))).With(addresses.Select(address => new XElement(address))));

    public IEnumerable<XElement> Configurations(XElement[] addresses) =>
        from device in Offers().GroupBy(offer => offer.Device.Id)
        from some in device.Chunk(MessagesPerDatagram)
        select Announce(device.MaxBy(offer => offer.Heard)!.Device, some.Select(offer => offer.Description.Id), addresses);

    /// <summary>An empty frame for each device that has fallen silent, by which clients know that the fault is not the server's.</summary>
    public IEnumerable<XElement> Silences() =>
        from device in Offers().GroupBy(offer => offer.Device.Id)
        let last = device.MaxBy(offer => offer.Heard)!
        let frames = last.Description.Frames.Where(frame => Names.IsName(frame.Name))
        where (clock.GetUptime() - last.Heard).TotalSeconds > frames.Select(frame => frame.Element.Number("period") ?? 0).Append(Beat.TotalSeconds).Max()
        select new XElement(
            Xml.Message,
            last.Description.Id.ToAttributes(),
            new XAttribute("deviceid", device.Key),
            frames.Select(frame => new XElement(frame.Name, new XAttribute("acquisitiontime", Readings.Time(clock.GetUtcNow().UtcDateTime).Text!))));

    private List<Offer> Offers()
    {
        List<Offer> offers = [];
        lock (_gate)
        {
            _offers.ForEach(offers.Add);
        }

        return offers;
    }

    private sealed record Offer(Device Device, Description Description, TimeSpan Heard);
}
