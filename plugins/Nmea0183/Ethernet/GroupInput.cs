using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea0183.Ethernet;

/// <summary>Makes one input of several transmission groups, each with a socket of its own.</summary>
internal sealed class GroupInput(string? sfi, EndpointContext endpoint) : IInput, IDisposable
{
    private readonly List<UdpReceiver> _receivers = [];
    private readonly SemaphoreSlim _turn = new(1);

    public void Join(UdpSettings group) => _receivers.Add(UdpReceiver.Open(group, endpoint));

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken) =>
        await await Task.WhenAny(_receivers.Select(receiver => receiver.ReadAsync(new Gate(new Unpacker(sfi, endpoint.Drop), intake, _turn), cancellationToken)));

    public void Dispose()
    {
        _receivers.ForEach(receiver => receiver.Dispose());
        _turn.Dispose();
    }

    /// <summary>Stands between one group's socket and the host, which takes one datagram at a time.</summary>
    private sealed class Gate(Unpacker unpacker, Intake intake, SemaphoreSlim turn) : Intake
    {
        public override IReadOnlyList<Protocol> Protocols => intake.Protocols;

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> bytes) => WriteDatagramAsync(bytes, "");

        public override ValueTask WriteAsync(MessageBatch messages) => intake.WriteAsync(messages);

        public override async ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender)
        {
            await turn.WaitAsync();
            try
            {
                foreach (var (line, source) in unpacker.Open(datagram, sender))
                {
                    await intake.WriteDatagramAsync(line, source);
                }
            }
            finally
            {
                turn.Release();
            }
        }
    }
}
