using System.ComponentModel.DataAnnotations;
using System.Net;
using Marine.Plugins.Ntrip.Settings;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Ntrip.Casting;

internal sealed record CasterOptions : IListenOptions, ICheckedOptions
{
    /// <summary>The port to listen on. With 0 the system picks one, and the log says which.</summary>
    [Range(0, 65535)]
    public int Port { get; init; } = 2101;

    /// <summary>The local address to listen on. Without it, all interfaces.</summary>
    public IPAddress? Bind { get; init; }

    /// <summary>The name that clients ask for.</summary>
    public required string Mountpoint { get; init; }

    /// <summary>Who may have the stream, each as user:password. Without it, anyone. The source table is always public.</summary>
    public IReadOnlyList<Password>? Logins { get; init; }

    /// <summary>The networks or addresses that may connect, such as 192.168.4.0/24. Without it, all may.</summary>
    public IReadOnlyList<IPNetwork>? Allow { get; init; }

    /// <summary>The most clients at once, with those that have yet to log in. Further ones are closed at once, and counted.</summary>
    [Range(1, 65536)]
    public int MaxClients { get; init; } = 256;

    /// <summary>For the source table: where the station is, in words. Without it, the mountpoint.</summary>
    public string? Identifier { get; init; }

    /// <summary>For the source table: the station's latitude in degrees north, which is published to two decimals.</summary>
    [Range(-90.0, 90.0)]
    public double? Latitude { get; init; }

    /// <summary>For the source table: its longitude in degrees east.</summary>
    [Range(-180.0, 180.0)]
    public double? Longitude { get; init; }

    public void Check(OptionCheck check)
    {
        TcpAcceptor.Check(this, check);
        check.Refuse(nameof(Mountpoint), Faults.InMountpoint(Mountpoint));
        check.Refuse(nameof(Identifier), Faults.InText("identifier", Identifier, separator: ';'));
        check.Refuse(nameof(Logins), Logins is []
            ? "an empty `logins` lets nobody in; list them, or leave it out to let in all"
            : Logins?.Select(FaultIn).FirstOrDefault(fault => fault is not null));
        if (check.IsRead)
        {
            check.Error(nameof(Mountpoint), "an ntrip-caster only serves what is routed to it; name it in a `to`");
        }

        if (Latitude.HasValue != Longitude.HasValue)
        {
            check.Error(Latitude is null ? nameof(Longitude) : nameof(Latitude), "give both `latitude` and `longitude`, or neither");
        }
    }

    private static string? FaultIn(Password login) => login.Reveal().Split(':', 2) is [[_, ..], [_, ..]]
        ? Faults.InText("logins", login.Reveal())
        : "write each of `logins` as user:password, with neither part empty";
}
