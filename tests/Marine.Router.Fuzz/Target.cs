using System.Text;
using Marine.Plugins.Files.Recordings;
using Marine.Plugins.Network;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Protocols;
using Marine.Testing;

namespace Marine.Router.Fuzz;

/// <summary>A parser to be fuzzed.</summary>
/// <param name="Name">On the command line, and of its folder in Finds.</param>
/// <param name="Seeds">Sound inputs to start from.</param>
/// <param name="Try">Throws if an input breaks a law.</param>
internal sealed record Target(string Name, Func<IEnumerable<byte[]>> Seeds, Action<byte[]> Try)
{
    public static IReadOnlyList<Target> All { get; } =
    [
        .. Host.Protocols.Select(ForProtocol),
        new("route-file", () => Examples.All.Select(Encoding.UTF8.GetBytes), Compile),
        new("kplex", () => [File.ReadAllBytes(Path.Combine(Samples.Folder, "Seeds", "kplex.conf"))], Compile),
        new("recording", () => [File.ReadAllBytes(Path.Combine(Places.Repository, "tests", "Fixtures", "Recordings", "version-1.mrec"))], Replay),
        new("nats-batch", NatsBatch.Seeds, NatsBatch.Unpack),
        new("http", () => Texts(
            "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nabc\r\n0\r\n\r\n",
            "ICY 200 OK\r\nServer: a\r\n\r\nabc",
            "GET /BASE1 HTTP/1.1\r\nNtrip-Version: Ntrip/2.0\r\nAuthorization: Basic YTpi\r\n\r\n",
            "GET /signalk/v1/stream?subscribe=all HTTP/1.1\r\nHost: helm.local:3000\r\nOrigin: http://helm.local:3000\r\nUpgrade: websocket\r\n\r\n"), Links.ReadHttp),
        new("spool", () => Directory.GetFiles(Path.Combine(Places.Repository, "tests", "Fixtures", "Spools", "version-1"), "*.spool").Select(File.ReadAllBytes), Links.ReadSpool),
        new("conversation", Links.ConversationSeeds, Links.Converse),
        new("mdns", Links.MdnsSeeds, Links.AnswerMdns),
        new("iec61162-450", () => Texts($"UdPbC\0{Wire.Tag("g:1-2-7,s:II0001,d:GP0001,n:9")}$HEHDT,87.0,T*10\r\n{Wire.Tag("g:2-2-7,n:10")}$HEHDT,87.0,T*10\r\n"), Links.UnpackShipNetwork),
        new("json-bodies", () => Texts(
            """{"Name":"Helm","IP":"192.0.2.7","Services":[{"Service":"nmea-0183","Version":"1","Port":10110}]}""",
            """{"messages":[{"message":"HEARTBEAT;01;;A"}]}"""), bytes => _ = (GoFreeAnnouncement.Read(bytes), Plugins.Sedap.Rest.Bodies.Read(bytes))),
    ];

    /// <summary>The first byte chooses among the protocol's options, such as SeaTalk's markings, and says whether the sum is to be mended.</summary>
    private static Target ForProtocol(Protocol usual)
    {
        var forms = new Lazy<Form[]>(() => Form.AllOf(usual));
        return new(usual.Name, Seeds, input =>
        {
            if (input is [var choice, .. var bytes])
            {
                Laws.KeepAll(forms.Value[choice / 2 % forms.Value.Length], choice % 2 == 0 ? bytes : Seals.Mend(usual, bytes));
            }
        });

        IEnumerable<byte[]> Seeds() => Samples.UnitsOf(usual).SelectMany(unit => forms.Value
            .Select((form, i) => (byte[])[(byte)(2 * i), .. Transmission.Of(form.Protocol, unit)])
            .DistinctBy(seed => Wire.Text(seed.AsSpan(1)))
            .Append([1, .. Transmission.Of(usual, unit)]));
    }

    private static IEnumerable<byte[]> Texts(params string[] texts) => texts.Select(Wire.Bytes);

    // The host reports a plugin's exception as a finding, in these words.
    private static void Compile(byte[] bytes)
    {
        var findings = new Findings();
        var file = new FileInfo(Path.Combine(Places.Repository, "routes", "fuzzed.yaml"));
        var plan = new RouteFile(Host.Services, new Variables(_ => "1", true)).Compile(Encoding.UTF8.GetString(bytes).ReplaceLineEndings("\n"), file, findings);
        if ((plan is null) != findings.HasErrors || findings.InOrder.Any(finding => finding.Text.Contains(" failed: ", StringComparison.Ordinal)))
        {
            throw new BrokenLawException(string.Join('\n', findings.InOrder.Select(finding => finding.Text).Prepend("no clear answer:")));
        }
    }

    private static void Replay(byte[] bytes) => Links.Refusable(() =>
    {
        var reader = new RecordingReader(new MemoryStream(bytes), "fuzzed", _ => { });
        while (reader.TryRead(out _))
        {
        }

        return Task.CompletedTask;
    });
}
