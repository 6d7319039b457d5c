using Marine.Router.Sdk;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>Makes a delta of any record's readings, and of what an AIS station says of itself.</summary>
[Extension("to-signalk", For = "signalk/")]
internal sealed class ToDeltas(IPlugins plugins) : IRecordConverter
{
    private readonly Protocol _protocol = plugins.FindProtocol(SignalKProtocol.ProtocolName)!;
    private readonly DeltaWriter _writer = new();

    public string From => IRecordConverter.Any;

    public string Target => SignalKProtocol.ProtocolName;

    public Verdict Convert(Record record, in Message cause, Emitter emitter)
    {
        var station = AisStation.Of(record);
        if (station is null && record.Readings.Span.IsEmpty)
        {
            return Verdict.Drop(DropReasons.NoConversion);
        }

        _writer.Begin(station is null ? record.Readings.Context : station.Value.Context, cause.Source.Endpoint, record, cause.Time);
        station?.Describe(_writer);
        _writer.Add(record.Readings);
        if (_writer.End() is not { IsEmpty: false } delta)
        {
            return Verdict.Drop(DropReasons.NoConversion);
        }

        emitter.Emit(cause with { Bytes = delta, Protocol = _protocol, Tags = default });
        return Verdict.Consumed;
    }
}
