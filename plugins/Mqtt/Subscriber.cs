using System.Buffers;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;
using MQTTnet;
using MQTTnet.Protocol;

namespace Marine.Plugins.Mqtt;

/// <summary>Hands over what is published, with each topic as a sender of its own, and notices when the broker is gone.</summary>
internal sealed class Subscriber : IInput
{
    public const int LargestPayload = FrameSink.MaxHeldBytes;

    private const int LongestSenderName = 256;

    private readonly IMqttClient _client;
    private readonly MqttOptions _options;
    private readonly EndpointContext _endpoint;
    private readonly TaskCompletionSource _lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ArrayBufferWriter<byte> _payload = new();

    public Subscriber(IMqttClient client, MqttOptions options, EndpointContext endpoint)
    {
        (_client, _options, _endpoint) = (client, options, endpoint);
        client.DisconnectedAsync += _ =>
        {
            _lost.TrySetResult();
            return Task.CompletedTask;
        };
    }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        if (_endpoint.IsRead)
        {
            _client.ApplicationMessageReceivedAsync += received => TakeAsync(received.ApplicationMessage, intake);
            await SubscribeAsync(cancellationToken);
        }

        await _lost.Task.WaitAsync(cancellationToken);
        throw new IOException($"the connection to {_options.Broker} is lost");
    }

    private async Task SubscribeAsync(CancellationToken cancellationToken)
    {
        var wanted = new MqttClientSubscribeOptionsBuilder();
        foreach (var filter in _options.Filters)
        {
            // A shared subscription may not ask to be spared its own.
            var isSparedOwn = _client.Options.ProtocolVersion == MQTTnet.Formatter.MqttProtocolVersion.V500 && !filter.StartsWith("$share/", StringComparison.Ordinal);
            wanted.WithTopicFilter(filter, (MqttQualityOfServiceLevel)_options.Qos, noLocal: isSparedOwn);
        }

        var result = await _client.SubscribeAsync(wanted.Build(), cancellationToken);
        if (result.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused)
        {
            throw new RefusedException($"{_options.Broker} refuses a subscription: {refused.ResultCode}");
        }
    }

    private async Task TakeAsync(MqttApplicationMessage message, Intake intake)
    {
        if ((message.Retain && !_options.ReadRetained) || message.Payload.Length > LargestPayload)
        {
            _endpoint.Drop(message.Payload.Length > LargestPayload ? DropReasons.TooLong : "retained");
            return;
        }

        _payload.ResetWrittenCount();
        foreach (var piece in message.Payload)
        {
            _payload.Write(piece.Span);
        }

        // A payload is whole, so its last line must not wait for a rest.
        _payload.Write(LogReader.IsText(intake.Protocols) ? "\r\n"u8 : default);
        await intake.WriteDatagramAsync(_payload.WrittenMemory, message.Topic[..Math.Min(message.Topic.Length, LongestSenderName)]);
    }
}
