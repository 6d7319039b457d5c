using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;

namespace Marine.Plugins.Nmea0183.Ethernet;

/// <summary>Where one kind of sentence is sent on a ship's network: a name from IEC 61162-450, or an address and a port.</summary>
internal sealed record TransmissionGroup(IPEndPoint Place) : IParsable<TransmissionGroup>
{
    /// <summary>Group n, from 1, is port 60000 + n of 239.192.0.n.</summary>
    private static readonly string[] Numbered = "MISC TGTD SATD NAVD VDRD RCOM TIME PROP USR1 USR2 USR3 USR4 USR5 USR6 USR7 USR8 BAM1 BAM2 CAM1 CAM2".Split(' ');

    public static TransmissionGroup Parse(string s, IFormatProvider? provider) =>
        TryParse(s, provider, out var group) ? group : throw new FormatException($"give an address and a port, such as 239.192.0.4:60004, or one of {string.Join(", ", Numbered)}, NETA");

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out TransmissionGroup result)
    {
        var name = s?.ToUpperInvariant();
        var number = name == "NETA" ? 56 : Array.IndexOf(Numbered, name) + 1;
        result = number > 0 ? new(new IPEndPoint(new IPAddress([239, 192, 0, (byte)number]), 60_000 + number))
            : IPEndPoint.TryParse(s ?? "", out var place) && place is { AddressFamily: AddressFamily.InterNetwork, Port: > 0 } && place.ToString() == s ? new(place)
            : null;
        return result is not null;
    }

    public override string ToString() => Place.ToString();
}
