using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;

namespace Marine.Router.Sdk.Endpoints;

/// <summary>This machine's network interfaces, which come and go, and so are looked up at every attempt.</summary>
public static class Interfaces
{
    internal static NetworkInterface Named(string name) =>
        Array.Find(NetworkInterface.GetAllNetworkInterfaces(), candidate => candidate.Name == name)
            ?? throw new IOException($"this machine has no network interface {name}");

    internal static NetworkInterface WithAddress(IPAddress address) =>
        Array.Find(NetworkInterface.GetAllNetworkInterfaces(), candidate => AddressesOf(candidate).Any(own => own.Address.GetAddressBytes().SequenceEqual(address.GetAddressBytes())))
            ?? throw new IOException($"this machine has no network interface with the address {address}");

    internal static IPAddress BroadcastAddressOf(string name) =>
        AddressesOf(Named(name)).FirstOrDefault(own => own.Address.AddressFamily == AddressFamily.InterNetwork) switch
        {
            null => throw new IOException($"the network interface {name} has no IPv4 address"),

            // A link between two machines has no broadcast address of its own.
            { PrefixLength: > 30 } => IPAddress.Broadcast,
            var own => new IPAddress([.. own.Address.GetAddressBytes().Zip(own.IPv4Mask.GetAddressBytes(), (address, mask) => (byte)(address | ~mask))]),
        };

    /// <summary>Each of this machine's addresses, with the network that it is on.</summary>
    public static IEnumerable<(IPAddress Address, IPNetwork Network)> Own() =>
        NetworkInterface.GetAllNetworkInterfaces().SelectMany(AddressesOf).Select(own => (own.Address, new IPNetwork(own.Address, own.PrefixLength)));

    /// <summary>Keeps a socket to one interface, if one is named. Only Linux can.</summary>
    internal static void Confine(Socket socket, string? name)
    {
        if (name is not null && OperatingSystem.IsLinux())
        {
            const int SolSocket = 1, SoBindToDevice = 25;
            socket.SetRawSocketOption(SolSocket, SoBindToDevice, Encoding.UTF8.GetBytes(Named(name).Name));
        }
    }

    private static IEnumerable<UnicastIPAddressInformation> AddressesOf(NetworkInterface device) => device.GetIPProperties().UnicastAddresses;
}
