using System.Text;
using Marine.Plugins.Files.Recordings;
using Marine.Plugins.Network;
using Marine.Plugins.Ntrip;
using Marine.Plugins.Ntrip.Calling;
using Marine.Plugins.Ntrip.Casting;
using Marine.Router.Core.Diagnostics;
using Marine.Router.Core.RouteFiles;
using Marine.Router.Core.Yaml;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Http;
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
            "GET /BASE1 HTTP/1.1\r\nNtrip-Version: Ntrip/2.0\r\nAuthorization: Basic YTpi\r\n\r\n"), ReadHttp),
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

    private static void Replay(byte[] bytes) => Refusable(() =>
    {
        var reader = new RecordingReader(new MemoryStream(bytes), "fuzzed", _ => { });
        while (reader.TryRead(out _))
        {
        }

        return Task.CompletedTask;
    });

    private static void ReadHttp(byte[] bytes)
    {
        Refusable(async () => _ = (await Request.ReadAsync(new WireReader(new MemoryStream(bytes), "peer"), default)).HasOneOf([new("a:b")]));
        Refusable(async () =>
        {
            var reply = await Reply.ReadAsync(new WireReader(new MemoryStream(bytes), "peer"), new NtripClient.Options { Host = "caster", Mountpoint = "BASE1" }, default);
            var headers = reply.Headers ?? await Headers.ReadIfAnyAsync(reply.Reader, default);
            await new BodyReader(reply.Reader, headers.Mentions("Transfer-Encoding", "chunked")).ReadToEndAsync(bytes.Length, 1 << 20, default);
        });
    }

    private static void Refusable(Func<Task> read)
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
