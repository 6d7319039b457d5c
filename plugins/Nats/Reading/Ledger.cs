using Marine.Router.Sdk.Tools;
using NATS.Client.JetStream;

namespace Marine.Plugins.Nats.Reading;

/// <summary>The stream's messages that this router has lately delivered. It outlasts a connection, so that a lost acknowledgement causes no duplicate.</summary>
internal sealed class Ledger
{
    private readonly RecentTable<(ulong Sequence, DateTimeOffset Stored), bool> _delivered = new(1 << 16);

    // The time tells a stream from an earlier one of the same name.
    public static (ulong Sequence, DateTimeOffset Stored) KeyOf(INatsJSMsg<byte[]> message) => (message.Metadata!.Value.Sequence.Stream, message.Metadata.Value.Timestamp);

    public bool Has(INatsJSMsg<byte[]> message) => _delivered.TryGet(KeyOf(message), out _);

    public void Add(INatsJSMsg<byte[]> message) => _delivered.Set(KeyOf(message), true);
}
