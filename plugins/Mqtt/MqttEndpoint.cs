using System.Security.Cryptography.X509Certificates;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Tools;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace Marine.Plugins.Mqtt;

/// <summary>Publishes to and subscribes at an MQTT broker, one message to a payload.</summary>
[Endpoint("mqtt")]
internal sealed class MqttEndpoint(MqttOptions options, ILog log) : IEndpoint
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private bool IsVersion5 => options.Version != "3.1.1";

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        using var identity = options.CertificateFile is { } file ? Pem.Identity(file, options.KeyFile) : null;
        var subscriber = new Subscriber(client, options, context);
        var terms = await ConnectAsync(client, identity, cancellationToken);
        if (IsVersion5 && context.IsWritten)
        {
            CheckTerms(terms);
        }

        var publisher = new Publisher(client, options, terms.ReceiveMaximum is > 0 and var most ? most : int.MaxValue, context, log);
        await publisher.AnnounceAsync(options.Will?.Online, cancellationToken);
        try
        {
            // Before version 5 a broker sends a client its own messages.
            await context.ServeAsync(new Connection(options.Broker) { Input = subscriber, Output = publisher, IsDatagram = !IsVersion5 }, cancellationToken);
        }
        finally
        {
            // A connection that just ends has the broker publish the will, which is as true after a stop as after a crash.
            if (options.Will is null && client.IsConnected)
            {
                await client.DisconnectAsync(cancellationToken: CancellationToken.None).WaitAsync(TimeSpan.FromMilliseconds(500), CancellationToken.None)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    // A broker answers a message beyond its terms by closing the connection.
    private void CheckTerms(MqttClientConnectResult terms)
    {
        if (options.Qos > (int)terms.MaximumQoS)
        {
            throw new RefusedException($"{options.Broker} takes no `qos` above {(int)terms.MaximumQoS}");
        }

        if (options.Retain && !terms.RetainAvailable)
        {
            throw new RefusedException($"{options.Broker} keeps no messages; leave out `retain`");
        }
    }

    private async Task<MqttClientConnectResult> ConnectAsync(IMqttClient client, X509Certificate2? identity, CancellationToken cancellationToken)
    {
        using var impatience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        impatience.CancelAfter(Patience);
        MqttClientConnectResult result;
        try
        {
            result = await client.ConnectAsync(Settings(identity), impatience.Token);
        }
        catch (Exception e) when (e is MqttCommunicationException or OperationCanceledException && !cancellationToken.IsCancellationRequested)
        {
            var why = impatience.IsCancellationRequested ? $"no answer in {Patience.TotalSeconds} s" : e.GetBaseException().Message;
            throw new IOException($"cannot connect to {options.Broker}: {why}", e);
        }

        return result.ResultCode switch
        {
            MqttClientConnectResultCode.Success => result,
            MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.Banned =>
                throw new RefusedException($"{options.Broker} refuses the login; check `user` and `password`") { IsLogin = true },
            MqttClientConnectResultCode.UnsupportedProtocolVersion => throw new RefusedException($"{options.Broker} does not speak MQTT {options.Version}; see `version`"),
            _ => throw new RefusedException($"{options.Broker} refuses the connection: {result.ResultCode}"),
        };
    }

    private MqttClientOptions Settings(X509Certificate2? identity)
    {
        var host = options.Host.Trim('[', ']');
        var settings = new MqttClientOptionsBuilder()
            .WithTcpServer(host, options.PortOrUsual)
            .WithProtocolVersion(IsVersion5 ? MqttProtocolVersion.V500 : MqttProtocolVersion.V311)
            .WithClientId(options.ClientId ?? $"marine{Guid.NewGuid():N}"[..23])
            .WithKeepAlivePeriod(options.KeepAlive)
            .WithTimeout(Patience)
            .WithTlsOptions(tls => tls.UseTls(options.Tls).WithTargetHost(host).WithRevocationMode(X509RevocationMode.NoCheck)
                .WithTrustChain(options.CaFile is { } file ? Pem.TrustOnly(file).CustomTrustStore : null)
                .WithClientCertificates(identity is null ? [] : new[] { identity }));

        // The broker keeps back a larger packet, and the topic counts towards it.
        _ = IsVersion5 ? settings.WithMaximumPacketSize(Subscriber.LargestPayload + ushort.MaxValue) : settings;
        _ = options.User is null ? settings : settings.WithCredentials(options.User, options.Password?.Reveal());
        if (options.Will is { } will)
        {
            settings.WithWillTopic(will.Topic).WithWillPayload(will.Payload).WithWillRetain(will.Retain).WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        }

        return settings.Build();
    }
}
