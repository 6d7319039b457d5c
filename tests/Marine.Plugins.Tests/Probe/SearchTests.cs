using System.Numerics;
using Marine.Plugins.Probe;
using Marine.Plugins.Probe.Recognition;
using Marine.Plugins.Probe.Writing;
using Marine.Plugins.SeaTalk;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Protocols;
using Microsoft.Extensions.Time.Testing;

namespace Marine.Plugins.Tests.Probe;

public class SearchTests
{
    private const string Ais = "!AIVDM,2,1,3,A,539>Jh@00001@E=@0004i0P4000000000000000T104225Wd052jAC00,0*0D\r\n!AIVDM,2,2,3,A,000000000000000,2*27\r\n";

    private static readonly string[] Names = ["ais", "fastnet", "json", "mlr", "nmea0183", "novatel", "raw", "rtcm2", "rtcm3", "seatalk"];
    private static readonly Hub Plugins = new(new Marine.Plugins.Mlr.MlrProtocol(), new Marine.Plugins.Gnss.NovAtel.NovAtelProtocol(), new Marine.Plugins.Raw.RawProtocol());
    private static readonly Repertoire Protocols = new(new Catalogue());
    private static readonly string[] SeaTalk = ["0002407B00", "20018700", "9C110A00", "9900FF"];

    [Theory]
    [InlineData(1200)]
    [InlineData(4800)]
    [InlineData(9600)]
    [InlineData(19200)]
    [InlineData(57600)]
    public async Task Sentences_are_found_at_their_own_rate(int baud) =>
        Assert.Equal($"nmea0183-port: {{ type: serial, device: /dev/gps, baud: {baud}, protocol: nmea0183 }}", (await ProbeAsync(new(baud, second => Uart.Levels(Fix(second)))))[^1]);

    [Fact]
    public async Task A_quiet_AIS_receiver_is_found_and_named()
    {
        var lines = await ProbeAsync(new(38400, second => second % 3 == 1 ? Uart.Levels(Wire.Bytes(Ais)) : []));

        Assert.Contains("baud: 38400, protocol: nmea0183", lines[^1]);
        Assert.Matches(@"AIVDM +2  \(ais\)", lines[2]);
    }

    [Fact]
    public async Task Corrections_among_sentences_give_both_protocols() => Assert.EndsWith(
        "baud: 115200, protocol: [nmea0183, rtcm3] }",
        (await ProbeAsync(new(115_200, second => Uart.Levels([.. Fix(second), .. Corrections.Msm(1077, 1000 * second)]))))[^1]);

    [Fact]
    public async Task SeaTalk_is_found_by_its_ninth_bit() =>
        Assert.EndsWith("baud: 4800, protocol: seatalk }", (await ProbeAsync(new(4800, SeaTalkBurst)))[^1]);

    [Fact]
    public async Task An_adapter_without_space_parity_gets_another_marking() =>
        Assert.EndsWith("baud: 4800, protocol: seatalk, marking: odd }", (await ProbeAsync(new(4800, SeaTalkBurst) { LacksSpaceParity = true }))[^1]);

    [Fact]
    public async Task Fastnet_is_found_with_its_odd_parity()
    {
        var frames = Convert.FromHexString("FF010601F9C1470080013A3D" + "FF010401FB5103A82DD7");

        var lines = await ProbeAsync(new(28800, _ => Uart.Levels(frames, (value, _) => [BitOperations.PopCount(value) % 2 == 0, true])));

        Assert.Equal("# /dev/gps at 28800 8O2: fastnet", lines[0]);
        Assert.EndsWith("baud: 28800, protocol: fastnet }", lines[^1]);
    }

    [Fact]
    public async Task An_unusual_rate_is_found_only_when_it_is_given()
    {
        Assert.Contains("no known protocol", await FailureAsync(new(14400, second => Uart.Levels(Fix(second)))));
        Assert.Contains("baud: 14400", (await ProbeAsync(new(14400, second => Uart.Levels(Fix(second))), baud: 14400))[^1]);
    }

    [Fact]
    public async Task Silence_is_called_silence() => Assert.Contains("is silent", await FailureAsync(new(4800, _ => [])));

    [Theory]
    [InlineData(100)]
    [InlineData(3000)]
    [InlineData(4800)]
    [InlineData(28800)]
    public async Task Noise_is_no_protocol(int baud) =>
        Assert.Contains("no known protocol", await FailureAsync(new(baud, second => new Random(second).GetItems([true, false], baud))));

    [Theory]
    [InlineData(4800)]
    [InlineData(38400)]
    public async Task Swapped_wires_are_no_protocol(int baud) =>
        Assert.Contains("swapping", await FailureAsync(new(baud, second => [.. Uart.Levels(Fix(second)).Select(level => !level)])));

    [Fact]
    public void Random_bytes_of_any_length_are_no_protocol() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var bytes = new byte[seed == 0 ? 100_000 : 4 * seed];
        new Random(seed).NextBytes(bytes);
        Assert.Empty(Survey.Of(bytes, Boundary.EndOfFile, Protocols.All).Found);
    });

    [Theory]
    [InlineData("nmea0183/gpsd", "*.log", "nmea0183")]
    [InlineData("nmea0183", "novatel*", "novatel")]
    [InlineData("rtcm", "gpsd-rtcm3*.log", "rtcm3")]
    [InlineData("rtcm", "*rtcm2*.log", "rtcm2")]
    [InlineData("rtcm", "pyrtcm*.log", "rtcm3")]
    [InlineData("fastnet", "*.txt", "fastnet")]
    [InlineData("seatalk", "*.bin", "seatalk")]
    public void Public_logs_are_named(string folder, string pattern, string protocol)
    {
        Assert.SkipWhen(Places.Corpus is null, "MARINE_CORPUS is unset.");
        var logs = new DirectoryInfo(Path.Combine(Places.Corpus, folder)).GetFiles(pattern);

        Assert.NotEmpty(logs);
        Assert.All(logs, log => Assert.Equal(protocol, FileSearch.Run(log, Protocols).Protocols.First().Name));
    }

    [Fact]
    public async Task No_more_than_256_KiB_of_a_port_is_looked_at()
    {
        using var port = new Flood(Fix(0));

        var finding = await new PortSearch(port, Protocols, TimeSpan.FromSeconds(3), new FakeTimeProvider()).RunAsync(new("/dev/gps"), 4800, TestContext.Current.CancellationToken);

        Assert.Equal(256 * 1024, finding.Survey.Length);
    }

    private static byte[] Fix(int second) => Wire.Bytes(Wire.Lines(Wire.Sentence($"GPGLL,5130.00,N,00005.00,W,1200{second % 60:00},A"), "$HEHDT,87.0,T*10"));

    private static bool[] SeaTalkBurst(int second) => [.. SeaTalk.SelectMany(datagram => Uart.Levels(Convert.FromHexString(datagram), (_, index) => [index == 0]))];

    private static async Task<string> FailureAsync(Uart uart) => (await Assert.ThrowsAsync<InvalidDataException>(() => ProbeAsync(uart))).Message;

    private static async Task<List<string>> ProbeAsync(Uart uart, int? baud = null)
    {
        var finding = await new PortSearch(uart, Protocols, TimeSpan.FromSeconds(3), uart.Clock).RunAsync(new("/dev/gps"), baud, TestContext.Current.CancellationToken);
        return [.. new EndpointText(finding).Lines(int.MaxValue)];
    }

    /// <summary>A port that says the same for ever, and takes no time.</summary>
    private sealed class Flood(byte[] said) : ISerialPorts, ISerialPort
    {
        private int _sent;

        public ISerialPort Open(FileInfo device, LineSettings line) => this;

        public Task ChangeAsync(LineSettings line, CancellationToken cancellationToken) => Task.CompletedTask;

        public ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken)
        {
            foreach (ref var value in buffer.Span)
            {
                value = said[_sent++ % said.Length];
            }

            return ValueTask.FromResult(buffer.Length);
        }

        public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken) => throw new NotSupportedException();

        public void Dispose() => _sent = 0;
    }

    private sealed class Catalogue : IPlugins
    {
        public IReadOnlyList<T> Create<T>()
            where T : class => [];

        public Protocol FindProtocol(string name) => Plugins.FindProtocol(name);

        public IReadOnlyList<Protocol> ListProtocols() => [.. Names.Select(FindProtocol)];

        public IReadOnlyDictionary<string, Protocol> VariantsOf(string protocol) => Enum.GetValues<Parity>().ToDictionary(
            marking => $"marking: {marking.ToString().ToLowerInvariant()}", Protocol (marking) => new SeaTalkProtocol(new() { Marking = marking }, TimeProvider.System));
    }
}
