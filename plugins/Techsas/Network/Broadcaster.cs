using System.Xml.Linq;
using Marine.Plugins.Techsas.Codec;
using Marine.Plugins.Techsas.Documents;
using Marine.Plugins.Techsas.Publishing;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Techsas.Network;

/// <summary>A server's datagrams.</summary>
internal sealed class Broadcaster(Sampler sampler, Roster roster, IOutput announcer, IOutput data, XElement[] addresses, Action<string> drop) : IOutput
{
    private readonly TechsasProtocol _protocol = new();
    private readonly Source _source = new("", "");

    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (; messages.Count > 0; messages.RemoveFirst())
        {
            if (sampler.Take(messages.First) is { } sample)
            {
                await SendAsync(announcer, roster.Note(sample) ? [Roster.Announce(sample.Device, [sample.Description.Id], addresses)] : [], cancellationToken);
                await SendAsync(data, [sample.Message], cancellationToken);
            }
        }
    }

    public async Task BeatAsync(TimeProvider clock, CancellationToken cancellationToken)
    {
        using var timer = new PeriodicTimer(Roster.Beat, clock);
        while (await timer.WaitForNextTickAsync(cancellationToken))
        {
            await SendAsync(announcer, roster.Configurations(addresses), cancellationToken);
            await SendAsync(data, roster.Silences(), cancellationToken);
        }
    }

    private ValueTask SendAsync(IOutput output, IEnumerable<XElement> documents, CancellationToken cancellationToken)
    {
        var batch = new MessageBatch();
        foreach (var bytes in documents.Select(Xml.Write))
        {
            if (bytes.Length > UdpSender.LargestDatagram)
            {
                drop(DropReasons.TooLong);
            }
            else
            {
                _protocol.Add(batch, bytes, _source);
            }
        }

        return output.WriteAsync(batch, cancellationToken);
    }
}
