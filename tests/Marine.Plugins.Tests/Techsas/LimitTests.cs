using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Marine.Plugins.Techsas.Network;
using Marine.Plugins.Tests.Files;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Techsas;

/// <summary>The figures of docs/limits.md. 41 of these descriptions fit in 4 MiB, and 52 in 5 MiB.</summary>
public class LimitTests
{
    [Theory]
    [InlineData(53, true)]
    [InlineData(54, false)]
    public void A_catalogue_that_is_past_5_MiB_starts_again(int count, bool isFirstKnown)
    {
        var catalogue = new Catalogue();

        Enumerable.Range(0, count).ToList().ForEach(i => catalogue.Learn(Large(new($"m{i}", 1, 0))));

        Assert.Equal(isFirstKnown, catalogue.Describe(XElement.Parse("<message name='m0' major='1' minor='0' deviceid='d'/>")) is not null);
    }

    [Fact]
    public async Task A_client_keeps_4_MiB_of_descriptions()
    {
        var (turns, kept, dropped, over) = (Channel.CreateUnbounded<Action>(), new List<byte[]>(), new List<string>(), TestContext.Current.CancellationToken);
        var descriptions = new Descriptions(turns.Writer, kept.Add, dropped.Add, new FakeTimeProvider(), new Recorded());
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();

        foreach (var id in Enumerable.Range(0, 42).Select(i => new MessageId($"m{i}", 1, 0)))
        {
            descriptions.Want(id, [(IPEndPoint)server.LocalEndpoint], TimeSpan.Zero, over);
            using var client = await server.AcceptSocketAsync(over);
            await client.SendAsync(Xml.Write(Large(id)), over);
            client.Shutdown(SocketShutdown.Send);
            (await turns.Reader.ReadAsync(over))();
        }

        Assert.Equal((41, "too-many-descriptions"), (kept.Count, Assert.Single(dropped)));
    }

    private static XElement Large(MessageId id) => new(
        Xml.Namespace + Xml.Description, id.ToAttributes(), Enumerable.Range(0, 100).Select(_ => new XElement(Xml.Namespace + "note", new XAttribute("t", new string('x', 987)))));
}
