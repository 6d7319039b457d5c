using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Ntrip;

/// <summary>Agreement with RTKLIB's str2str. It listens on all interfaces, so each test has a network namespace with nothing but loopback.</summary>
public class RtklibTests : NtripTest
{
    private const string Reach = "host: 127.0.0.1, mountpoint: BASE1";

    /// <summary>Every byte value, between frames.</summary>
    private static readonly string Noise = Frame + Wire.Text([.. Enumerable.Range(0, 256).Select(value => (byte)value)]) + Frame;

    private static readonly string Frames = string.Concat(Enumerable.Repeat(Frame, 400));

    [Theory]
    [InlineData("rtcm3")]
    [InlineData("raw")]
    public async Task Str2str_as_client_of_our_caster_gets_identical_bytes(string protocol)
    {
        var stream = protocol == "raw" ? Noise : Frames;
        using var network = await NetworkAsync();
        using var router = RunIn(network, $"type: stdio, protocol: {protocol}", $"type: ntrip-caster, mountpoint: BASE1, logins: ['me:sesame'], protocol: {protocol}");
        await router.LoggedAsync("out: listening");
        using var rtklib = Str2str(network, "-in", "ntrip://me:sesame@127.0.0.1:2101/BASE1");
        await router.LoggedAsync(@"out: \S+ connected");

        await router.TypeAsync(stream);

        await ExpectAsync(stream, rtklib);
    }

    [Theory]
    [InlineData(1, "rtcm3")]
    [InlineData(2, "rtcm3")]
    [InlineData(2, "raw")]
    public async Task Str2str_as_caster_gives_our_client_identical_bytes(int version, string protocol)
    {
        var stream = protocol == "raw" ? Noise : Frames;
        using var network = await NetworkAsync();
        using var rtklib = Str2str(network, "-out", "ntripc://me:sesame@:2101/BASE1");
        using var router = RunIn(network, $"type: ntrip-client, {Reach}, user: me, password: sesame, version: {version}, protocol: {protocol}", $"type: stdio, protocol: {protocol}");
        await router.LoggedAsync("in: opened");

        await rtklib.TypeAsync(stream);

        await ExpectAsync(stream, router);
    }

    [Theory]
    [InlineData("ntripc://me:other@:2101/BASE1", "refused the login")]
    [InlineData("ntripc://me:sesame@:2101/BASE2", "has no mountpoint BASE1")]
    public async Task Its_refusals_are_named(string caster, string words)
    {
        using var network = await NetworkAsync();
        using var rtklib = Str2str(network, "-out", caster);
        using var router = RunIn(network, $"type: ntrip-client, {Reach}, user: me, password: sesame, protocol: raw", "type: stdio, protocol: raw");

        await router.LoggedAsync(words);

        Assert.Equal("", router.Output);
    }

    // Its caster knows only GET, so it cannot be pushed to. Here it pushes, which needs no listening socket of its own.
    [Fact]
    public async Task Our_server_pushes_as_str2str_does()
    {
        using var caster = Listen();
        using var rtklib = new Child(Need("str2str"), "-out", $"ntrips://:sesame@127.0.0.1:{caster.Port}/BASE1");
        using var theirs = await caster.AcceptAsync();
        using var router = Run(Receiver, $"type: ntrip-server, {Reach}, port: {caster.Port}, password: sesame");
        using var ours = await caster.AcceptAsync();

        foreach (var (server, call) in new[] { (rtklib, theirs), (router, ours) })
        {
            Assert.Matches("^SOURCE sesame /?BASE1\r\nSource-Agent: NTRIP ", await ReadHeadAsync(call));
            await call.SendAsync("ICY 200 OK\r\n");

            // Both discard what they are given before they have read the answer.
            await Wait.Until(async () =>
            {
                await server.TypeAsync(Frame);
                return call.Socket.Available > 0;
            });
            await server.TypeAsync(Frames);
            await call.ExpectAsync(Frames);
        }
    }

    private static async Task ExpectAsync(string stream, Child reader)
    {
        await Wait.Until(() => reader.Output.Length >= stream.Length);
        Assert.Equal(stream, reader.Output);
    }

    /// <summary>A process that does nothing but keep a namespace alive.</summary>
    private static async Task<Child> NetworkAsync()
    {
        Need("str2str");
        Need("nsenter");
        string[] unshare = [Need("unshare"), "--user", "--map-root-user", "--net", "sh", "-ec"];
        using var trial = new Child([.. unshare, "ip link set lo up"]);
        Assert.SkipWhen(await trial.FinishAsync() != 0, "This user cannot make a network namespace.");
        var keeper = new Child([.. unshare, "ip link set lo up; echo ready; exec cat"]);
        await Wait.Until(() => keeper.Output.Length > 0);
        return keeper;
    }

    private static string[] Inside(Child network, params string[] command) =>
        ["nsenter", "--target", $"{network.Id}", "--user", "--net", "--preserve-credentials", .. command];

    private static Child Str2str(Child network, params string[] arguments) => new(Inside(network, [Need("str2str"), .. arguments]));

    private RouterProcess RunIn(Child network, string input, string output) => new(Inside(
        network,
        RouterProcess.Program,
        "run",
        Folder.Write("routes.yaml", $"endpoints: {{ in: {{ {input} }}, out: {{ {output} }} }}\nroutes: {{ r: {{ from: in, to: out }} }}")));
}
