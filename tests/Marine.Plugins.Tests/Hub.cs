using System.Text.Json.Nodes;
using Marine.Plugins.Ais;
using Marine.Plugins.Fastnet;
using Marine.Plugins.Json;
using Marine.Plugins.Nmea0183;
using Marine.Plugins.Nmea2000.Conversion;
using Marine.Plugins.Nmea2000.Formats;
using Marine.Plugins.SeaTalk;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Tests;

/// <summary>Stands in for the host, with the built-in protocols and any further protocols and extensions.</summary>
internal sealed class Hub(params object[] extensions) : IPlugins
{
    private readonly Dictionary<string, Protocol> _protocols = [];

    public IReadOnlyList<T> Create<T>()
        where T : class => [.. extensions.Concat(BuiltIn()).OfType<T>()];

    public Protocol FindProtocol(string name) => _protocols.GetValueOrDefault(name) ?? (_protocols[name] = name switch
    {
        "nmea0183" => new Nmea0183Protocol(new(), this),
        "seatalk" => new SeaTalkProtocol(new(), TimeProvider.System),
        "fastnet" => new FastnetProtocol(),
        "ais" => new AisProtocol(this),
        "json" => new JsonProtocol(),
        "nmea2000" => new Marine.Plugins.Nmea2000.Nmea2000Protocol(new()),
        "signalk" => new Marine.Plugins.SignalK.SignalKProtocol(new()),
        "rtcm2" => new Marine.Plugins.Rtcm.Version2.Rtcm2Protocol(),
        "rtcm3" => new Marine.Plugins.Rtcm.Version3.Rtcm3Protocol(),
        _ => extensions.OfType<Protocol>().FirstOrDefault(protocol => protocol.Name == name),
    });

    /// <summary>Starts a conversion of one source's messages.</summary>
    public Feed Convert(string from, string to, Func<ConversionOptions, ConversionOptions> options = null) =>
        new(FindProtocol(from), new Converter((options ?? (same => same))(new() { To = FindProtocol(to) }), this));

    public JsonNode Decode(string protocol, params string[] messages) => JsonNode.Parse(Convert(protocol, "json").Send(messages)[^1]);

    private object[] BuiltIn() =>
    [
        new StalkCarrier(this), new PsmdstCarrier(this), new VdmCarrier(this), new Marine.Plugins.Rtcm.Version2.FromAis(this),
        new PcdinCarrier(this), new MxpgnCarrier(this), new ToAis(this), new FromAis(this, TimeProvider.System), new ToGsv(this), new FromGsv(this),
        new Marine.Plugins.SignalK.Conversion.ToDeltas(this), new Marine.Plugins.SignalK.Conversion.ToAis(this),
    ];

    /// <summary>Messages through a step. Binary ones are written in hex, sentences without their sums, and a drop as its reason.</summary>
    public sealed class Feed(Protocol protocol, object step, string endpoint = "test")
    {
        private readonly Source _source = new(endpoint, "peer");

        public double Seconds { get; set; }

        public List<string> Send(params string[] messages)
        {
            List<string> results = [];
            foreach (var text in messages)
            {
                var bytes = protocol.Framing == Framing.Binary
                    ? System.Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal))
                    : System.Text.Encoding.UTF8.GetBytes(text[0] is '$' or '!' or '{' || protocol.Name == "nmea2000" ? text + "\r\n" : Wire.Lines(Wire.Sentence(text)));
                var message = new Message { Bytes = bytes, Protocol = protocol, Source = _source, Received = TimeSpan.FromSeconds(Seconds) };
                var emitted = new MessageBatch();
                var verdict = step is IFilter filter ? filter.Judge(message) : ((ITransform)step).Apply(message, new Emitter(emitted, results.Add));
                results.AddRange(verdict.IsPass ? [text] : verdict.Reason is { } reason ? [reason] : []);
                foreach (var made in emitted)
                {
                    results.Add(Show(made));
                }
            }

            return results;
        }

        private static string Show(in Message message)
        {
            var text = System.Text.Encoding.UTF8.GetString(message.Bytes).TrimEnd();
            if (message.Protocol.Name == "nmea0183")
            {
                Assert.Equal(Wire.Sentence(text[1..^3], text[0]), text);
                return text[1..^3];
            }

            return message.Protocol.Framing == Framing.Binary ? BitConverter.ToString(message.Bytes.ToArray()).Replace('-', ' ') : text;
        }
    }
}
