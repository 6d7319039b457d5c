using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using NATS.Client.Core;

namespace Marine.Plugins.Tests.Nats;

/// <summary>What a reading router makes of NATS messages.</summary>
internal sealed class Shore : Intake, ILog
{
    private readonly Unpacker _unpacker;

    public Shore() => _unpacker = new Unpacker(this, Dropped.Add, this);

    public override IReadOnlyList<Protocol> Protocols { get; } = [new Hub().FindProtocol("nmea0183")];

    public List<string> Dropped { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<(string Frame, Source Source, DateTime Time, string After)> Messages { get; } = [];

    public Shore Take(params IEnumerable<Parcel> parcels) => parcels.Aggregate(this, (_, parcel) => Take(parcel.Headers(), parcel.Payload));

    public Shore Take(NatsHeaders headers, byte[] payload, string subject = "fleet.x")
    {
        _unpacker.Add(subject, headers, payload);
        foreach (var message in _unpacker.Messages)
        {
            Messages.Add((Wire.Text(message.Bytes), message.Source, message.Time, Wire.Text(message.Tags[Tags.After])));
        }

        _unpacker.Messages.Clear();
        return this;
    }

    public void Info(string text)
    {
    }

    public void Warn(string text) => Warnings.Add(text);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

    public override ValueTask WriteAsync(MessageBatch messages) => throw new NotSupportedException();

    public override ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender) => throw new NotSupportedException();
}
