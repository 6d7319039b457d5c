using System.Net;
using System.Net.Sockets;
using Marine.Plugins.Kplex.Reading;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Translation.Transports;

/// <summary>Translates <c>[udp]</c>, its older forms <c>[broadcast]</c> and <c>[multicast]</c>, and <c>[gofree]</c>.</summary>
internal sealed class Udp
{
    private readonly Settings _settings;
    private readonly string _key;
    private readonly string? _type;
    private readonly string? _host;
    private readonly string? _device;
    private readonly IPAddress? _address;
    private readonly int _port;

    private Udp(Settings settings, Direction direction)
    {
        _settings = settings;
        (_type, _key) = settings.Type switch
        {
            "broadcast" or "bcast" => ("broadcast", "address"),
            "multicast" or "mcast" => ("multicast", "group"),
            _ => (settings.Choice("type", "unicast", "broadcast", "multicast"), settings.All("address", "group").LastOrDefault()?.Key ?? "address"),
        };
        (_host, _device) = (Addresses.Host(settings, _key), settings.Text("device"));
        (_address, _port) = (Addresses.Parse(_host), Addresses.Port(settings, isLocal: direction == Direction.In));
    }

    private bool Coalesces => _settings.Type == "udp" && _settings["coalesce"]?.Value.ToLowerInvariant() is "yes" or "ais";

    private bool IsMulticast => _address is { IsIPv6Multicast: true } || _address?.GetAddressBytes() is [>= 224 and <= 239, _, _, _];

    // A network has at least four addresses, and its last is for broadcasts.
    private bool MayBeBroadcast => _type != "unicast" && _address?.GetAddressBytes() is [_, _, _, var last] && last % 4 == 3;

    public static Transport Read(Settings settings, Direction direction)
    {
        var udp = new Udp(settings, direction);
        udp.Check(direction);
        return udp.Translate(direction == Direction.Both ? udp.SettleTwoWay() : direction);
    }

    public static Transport GoFree(Settings settings, Direction direction)
    {
        if (direction == Direction.Out)
        {
            settings.Error("direction", "[gofree] can only be read; remove `direction`");
        }

        settings.Notes.Warning(settings.Line, "the router stays with one display until it closes or is silent for 10 s, where kplex moves between those that it hears of");
        return new(Direction.In, new() { ["type"] = "gofree", ["interface"] = settings.Text("device") });
    }

    private void Check(Direction direction)
    {
        var isGiven = _settings[_key] is not null;
        if (_type == "multicast" && (!isGiven || (_host is not null && !IsMulticast)))
        {
            _settings.Error(_key, $"multicast needs a group's address, such as {_key}=239.192.0.1");
        }
        else if (_type == "broadcast" && _address?.AddressFamily == AddressFamily.InterNetworkV6)
        {
            _settings.Error(_key, "IPv6 has no broadcast; give an IPv4 address, or use multicast");
        }
        else if (!isGiven && _settings["device"] is null && direction != Direction.In)
        {
            _settings.Error(_key, "to send, this needs an `address` or a `device`; to listen only, add direction=in");
        }
        else if (_device is null && (_settings.Type == "udp" ? !isGiven && _type is not null : _type == "broadcast" && direction != Direction.In))
        {
            _settings.Warning(_key, "kplex would refuse this without a `device`");
        }

        if (!isGiven && _type != "broadcast" && direction != Direction.In)
        {
            _settings.Warning("device", "this broadcasts on the device; if that is a point-to-point link, kplex sends to its peer, so give that `address`");
        }

        if (Coalesces && direction != Direction.In)
        {
            _settings.Warning("coalesce", "an AIS message's fragments share a datagram even past kplex 1.4's 128 bytes, but not if they are given TAG blocks");
        }
    }

    /// <summary>kplex only sends on a two-way unicast interface, although it means to listen too.</summary>
    private Direction SettleTwoWay()
    {
        if (_address is not null && !IsMulticast && _type != "broadcast" && Addresses.IsThisMachine(_address))
        {
            _settings.Warning("direction", "this only sends, as in kplex, since listening on its port would take the datagrams from their receiver; add direction=out");
            return Direction.Out;
        }

        if (_host is not null && !IsMulticast && _type != "broadcast" && !IPAddress.Broadcast.Equals(_address))
        {
            var unless = MayBeBroadcast ? $", unless {_host} is a broadcast address" : "";
            _settings.Warning("direction", $"this also listens on port {_port} if it is free, where kplex only sends{unless}; to send only, add direction=out");
        }

        return Direction.Both;
    }

    private Transport Translate(Direction direction)
    {
        var (isRead, isWritten) = (direction.HasFlag(Direction.In), direction.HasFlag(Direction.Out));

        // A socket that is bound to 255.255.255.255 would miss the network's own broadcasts.
        var bind = isWritten || IsMulticast || IPAddress.Broadcast.Equals(_address) ? null : Addresses.Local(_host, _settings, _key);
        var options = new Map
        {
            ["type"] = "udp",
            ["listen"] = isRead ? _port : null,
            ["bind"] = bind,
            ["group"] = isRead && IsMulticast ? _address : null,
            ["host"] = isWritten ? _host : null,
            ["port"] = isWritten ? _port : null,
            ["interface"] = _device,
            ["coalesce"] = isWritten && Coalesces ? true : null,
        };
        var claim = IsMulticast ? new Resource($"UDP port {_port} of group {_address}") : Resource.Port("UDP", _port, bind);
        return new(direction, options, isRead ? [claim with { Part = claim.Part ?? _device }] : [])
        {
            SendingOnly = direction == Direction.Both ? Translate(Direction.Out) : null,
        };
    }
}
