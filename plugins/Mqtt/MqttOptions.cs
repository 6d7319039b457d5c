using System.ComponentModel.DataAnnotations;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Mqtt;

internal sealed record MqttOptions : ICheckedOptions
{
    /// <summary>The broker's name or address.</summary>
    public required string Host { get; init; }

    /// <summary>The broker's port. Without it, 1883, or 8883 with `tls`.</summary>
    [Range(1, 65535)]
    public int? Port { get; init; }

    /// <summary>Where messages are published, with {protocol}, {type}, {address}, {source}, {sender} or {mmsi} filled in; and what is subscribed to.</summary>
    public required NameTemplate Topic { get; init; }

    /// <summary>The topic filters to subscribe to, in place of `topic`.</summary>
    public IReadOnlyList<string>? Subscribe { get; init; }

    /// <summary>0 sends once, 1 until the broker has it, 2 exactly once.</summary>
    [Range(0, 2)]
    public int Qos { get; init; }

    /// <summary>Has the broker keep each topic's last message for later subscribers.</summary>
    public bool Retain { get; init; }

    /// <summary>Also reads the messages that the broker has kept, which may be of any age.</summary>
    public bool ReadRetained { get; init; }

    /// <summary>What the broker publishes when the router is gone: a `topic`, a `payload`, and perhaps an `online` payload for while it is there.</summary>
    public Will? Will { get; init; }

    /// <summary>The name by which the broker knows this client. Without it, a new one each time.</summary>
    public string? ClientId { get; init; }

    /// <summary>The user to log in as.</summary>
    public string? User { get; init; }

    /// <summary>The password, best given as ${NAME}. Without `tls` it crosses the network unencrypted.</summary>
    public Password? Password { get; init; }

    /// <summary>Uses TLS, and verifies that the broker's certificate is trusted and is for `host`.</summary>
    public bool Tls { get; init; }

    /// <summary>A PEM file of the authorities to trust for `tls`, in place of the system's.</summary>
    public FileInfo? CaFile { get; init; }

    /// <summary>A PEM file with the router's own certificate, for a broker that asks for one.</summary>
    public FileInfo? CertificateFile { get; init; }

    /// <summary>A PEM file with that certificate's key, if it is not in the same file.</summary>
    public FileInfo? KeyFile { get; init; }

    /// <summary>The protocol's version: 5, or 3.1.1 for an older broker.</summary>
    public string Version { get; init; } = "5";

    /// <summary>How long the link may be quiet before it is probed.</summary>
    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromSeconds(30);

    internal int PortOrUsual => Port ?? (Tls ? 8883 : 1883);

    internal string Broker => Sockets.Authority(Host, PortOrUsual);

    internal IReadOnlyList<string> Filters => Subscribe ?? [Topic.ToFilter('/', "+")];

    public void Check(OptionCheck check)
    {
        if (Sockets.FaultInHost(Host) is { } fault)
        {
            check.Error(nameof(Host), fault);
        }

        check.Require(!check.IsWritten || IsName($"{Topic}"), nameof(Topic), "a topic to publish to cannot hold + or #; give the filters to read as `subscribe`");
        check.Require(
            !check.IsRead || (Filters.Count > 0 && Filters.All(IsFilter)),
            Subscribe is null ? nameof(Topic) : nameof(Subscribe),
            "in a topic filter + stands for one whole level, and # for all the rest, as in boat/+/wind/#");
        check.Require(Will is null || IsName(Will.Topic), nameof(Will), "the will's topic cannot be empty, or hold + or #");
        check.Require(Tls || (CaFile, CertificateFile) is (null, null), CaFile is null ? nameof(CertificateFile) : nameof(CaFile), "this file does nothing without `tls: true`");
        check.Require(KeyFile is null || CertificateFile is not null, nameof(KeyFile), "`key-file` goes with `certificate-file`");
        check.Require(Password is null || User is not null, nameof(Password), "a password needs a `user`");
        check.Require(Version is "5" or "5.0" or "3.1.1", nameof(Version), "`version` is 5 or 3.1.1");
        check.Require(KeepAlive.TotalSeconds is >= 1 and <= ushort.MaxValue, nameof(KeepAlive), "`keep-alive` must be from 1s to 18h");
        if (ClientId is not null)
        {
            // A broker closes the older of two connections with one name, so the two would take turns for ever.
            check.Claim(nameof(ClientId), new Resource($"client {ClientId} of {Broker}"));
        }
    }

    private static bool IsName(string topic) => topic != "" && !topic.AsSpan().ContainsAny('+', '#', '\0');

    private static bool IsFilter(string filter) =>
        filter != "" && filter.Split('/') is var levels && levels.Select((level, i) => level is "" or "+" || IsName(level) || (level == "#" && i == levels.Length - 1)).All(isGood => isGood);
}

/// <summary>A retained message that says whether the router is connected.</summary>
internal sealed record Will
{
    /// <summary>Where it is published.</summary>
    public required string Topic { get; init; }

    /// <summary>What it says once the router has stopped, or has been lost.</summary>
    public string Payload { get; init; } = "offline";

    /// <summary>What it says after each connect. Without it, nothing is published then.</summary>
    public string? Online { get; init; }

    /// <summary>Whether the broker keeps it for later subscribers.</summary>
    public bool Retain { get; init; } = true;
}
