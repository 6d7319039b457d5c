using System.Net;
using Marine.Plugins.Nats.Writing;
using Marine.Plugins.Network.Mdns;
using Marine.Plugins.Nmea0183.Ethernet;
using Marine.Plugins.Ntrip;
using Marine.Plugins.Ntrip.Calling;
using Marine.Plugins.Ntrip.Casting;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;
using Marine.Router.Sdk.Protocols;
using Marine.Testing;

namespace Marine.Router.Fuzz;

/// <summary>The parsers of what a link says for itself, around the messages that it carries.</summary>
internal static class Links
{
    private static readonly Protocol[] Talkers = [.. Host.Protocols.Where(protocol => protocol is IConversational)];

    private static readonly Entry[] Offered = new Offer("Helm", [new Service("_nmea-0183._tcp", ["a=b"])], 10110).RecordsAt(IPAddress.Loopback);

    public static IEnumerable<byte[]> MdnsSeeds() =>
        [new Zone(Offered).Announcement.Write(), [.. Packet.Words(0, 0, 1, 0, 0, 0), .. Offered[1].Name, .. Packet.Words((int)Kind.Pointer, 1)]];

    /// <summary>The first byte chooses the protocol.</summary>
    public static IEnumerable<byte[]> ConversationSeeds() => Talkers.SelectMany((protocol, i) =>
        Samples.UnitsOf(protocol).Select(unit => Transmission.Of(protocol, unit))
            .Append(Wire.Bytes("""{"context":"vessels.*","subscribe":[{"path":"navigation.*","period":1000}]}{"context":"*","unsubscribe":[{"path":"*"}]}"""))
            .Select(seed => (byte[])[(byte)i, .. seed]));

    /// <summary>A peer says something to a protocol that answers, and is then sent what it has said.</summary>
    public static void Converse(byte[] input)
    {
        if (input is [var choice, .. var bytes])
        {
            using var link = new Transmission(Talkers[choice % Talkers.Length], converses: true);
            link.Write(Reception.Of(link.Listener, bytes).Messages);
        }
    }

    public static void AnswerMdns(byte[] bytes)
    {
        var zone = new Zone(Offered);
        if (Packet.Read(bytes) is { } packet && new[] { zone.Answer(packet, TimeSpan.Zero), zone.AnswerPlainly(packet) }.Any(answer => answer is not null && Packet.Read(answer.Write()) is null))
        {
            throw new BrokenLawException("an answer cannot be read");
        }
    }

    public static void UnpackShipNetwork(byte[] bytes) =>
        new Unpacker("GP0001", (_, _) => { }).Open(bytes, "127.0.0.1:60001").ForEach(line => Laws.TraitsAreAnswered(Reception.Of(Host.Find("nmea0183"), line.Line.Span).Messages));

    public static void ReadSpool(byte[] bytes)
    {
        var segment = new Segment(Path.GetTempPath(), Environment.ProcessId, "marine-router-fuzz");
        File.WriteAllBytes(segment.Path, bytes);
        Refusable(() => Task.FromResult(segment.Read(_ => { }).TakeWhile(parcel => parcel is not null).Count()));
        File.Delete(segment.Path);
    }

    public static void ReadHttp(byte[] bytes)
    {
        Refusable(async () => _ = (await Request.ReadAsync(Open(), default)).HasOneOf([new("a:b")]));
        Refusable(async () => _ = (await Plugins.Network.WebSockets.WebRequest.ReadAsync(Open(), new IPEndPoint(IPAddress.Loopback, 3000), default)).IsTrusted(["http://helm"]));
        Refusable(async () =>
        {
            var reply = await Reply.ReadAsync(Open(), new NtripClient.Options { Host = "caster", Mountpoint = "BASE1" }, default);
            var headers = await reply.ReadHeadersAsync(default);
            await new BodyReader(reply.Reader, headers.Mentions("Transfer-Encoding", "chunked")).ReadToEndAsync(bytes.Length, 1 << 20, default);
        });

        WireReader Open() => new(new MemoryStream(bytes), "peer");
    }

    public static void Refusable(Func<Task> read)
    {
        try
        {
            read().GetAwaiter().GetResult();
        }
        catch (Exception e) when (e is IOException or InvalidDataException or RefusedException or PermanentFailureException)
        {
            // These are how a reader says no.
        }
    }
}
