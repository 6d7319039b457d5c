using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using MQTTnet;
using MQTTnet.Protocol;

namespace Marine.Plugins.Mqtt;

/// <summary>Publishes each message under its own topic. A line of text goes without its line end.</summary>
internal sealed class Publisher(IMqttClient client, MqttOptions options, int brokersMostInFlight, EndpointContext endpoint, ILog log) : IOutput
{
    /// <summary>
    /// How many may await the broker's word at once, so that a slow link is not held to one a round trip. Brokers that do not say allow 20.
    /// At QoS 2 they deliver at the second step, which the library takes in any order.
    /// </summary>
    private readonly int _mostInFlight = options.Qos == 1 ? Math.Clamp(brokersMostInFlight, 1, 16) : 1;

    private readonly NameTemplate.Namer _topics = options.Topic.CreateNamer();
    private readonly Queue<MqttApplicationMessage> _waiting = [];
    private readonly Queue<Task<MqttClientPublishResult>> _inFlight = [];
    private long _published;

    public long Progress => Volatile.Read(ref _published);

    public async Task AnnounceAsync(string? payload, CancellationToken cancellationToken)
    {
        if (payload is not null && options.Will is { } will)
        {
            await client.PublishStringAsync(will.Topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, will.Retain, cancellationToken);
        }
    }

    public async ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        for (Prepare(messages); messages.Count > 0; messages.RemoveFirst())
        {
            // Each answer lets one more go. Were we to wait for them all, the broker's TCP would hold the rest back for 40 ms.
            while (_inFlight.Count < _mostInFlight && _waiting.TryDequeue(out var next))
            {
                _inFlight.Enqueue(client.PublishAsync(next, cancellationToken));
            }

            var result = await _inFlight.Dequeue();
            _published++;
            if (!result.IsSuccess)
            {
                endpoint.Drop("refused");
                log.Warn($"{options.Broker} refuses a message: {result.ReasonCode}");
            }
        }
    }

    private void Prepare(MessageBatch messages)
    {
        foreach (var message in messages)
        {
            _waiting.Enqueue(new MqttApplicationMessage
            {
                Topic = _topics.NameOf(message),
                PayloadSegment = (message.Protocol.Framing == Framing.Text ? message.Bytes.TrimEnd("\r\n"u8) : message.Bytes).ToArray(),
                QualityOfServiceLevel = (MqttQualityOfServiceLevel)options.Qos,
                Retain = options.Retain,
            });
        }
    }
}
