using System.Buffers;
using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Plugins.Ais.Layouts;
using Marine.Plugins.Ais.Payloads;
using Marine.Plugins.Ais.Records;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais;

/// <summary>AIS messages. They ride in VDM and VDO sentences, so naming this protocol gives nmea0183.</summary>
[Protocol(ProtocolName, RidesIn = Sentence.ProtocolName)]
internal sealed class AisProtocol(IPlugins plugins) : Protocol
{
    public const string ProtocolName = "ais";

    // Built at their first use, since most routes never decode.
    private readonly Lazy<MessageTypes> _types = new(() => new MessageTypes(
        [.. plugins.Create<IAisApplications>().SelectMany(extension => extension.Applications), .. MetHydro.All, .. Seaway.All, .. DanishRoutes.All]));

    public override bool DecodesAlone => true;

    public override IFramer CreateFramer() => throw new NotSupportedException("AIS has no stream of its own; frame it as nmea0183.");

    public override IDecoder CreateDecoder() => new PayloadDecoder(_types.Value);

    public override Verdict Encode(Record record, IBufferWriter<byte> destination) => PayloadEncoder.Encode(_types.Value, record, destination);

    public override int LengthOfFirst(ReadOnlySpan<byte> encoded) => new Transmission(encoded).Frame.Length;

    public override Label TypeOf(ReadOnlySpan<byte> frame) => Label.Of(new Transmission(frame).Type);

    public override Role RoleOf(ReadOnlySpan<byte> frame) => new Transmission(frame).IsUrgent ? Role.Alarm : Role.Event;
}
