using System.Net;

namespace Marine.Router.Sdk.Options;

/// <summary>Something that two endpoints cannot both have.</summary>
/// <param name="Name">What it is, in words that fit an error message.</param>
public sealed record Resource(string Name)
{
    /// <summary>The part of it that is wanted, or null for all of it.</summary>
    public string? Part { get; init; }

    /// <summary>Whether it may be had together with others who also only share it.</summary>
    public bool IsShared { get; init; }

    /// <summary>A port to listen on.</summary>
    /// <param name="transport">"TCP" or "UDP".</param>
    /// <param name="port">The number. Port 0 stands for any free port, and never clashes.</param>
    /// <param name="address">The local address, or null for all.</param>
    public static Resource Port(string transport, int port, IPAddress? address) => new($"{transport} port {port}")
    {
        Part = IPAddress.Any.Equals(address) || IPAddress.IPv6Any.Equals(address) ? null : address?.ToString(),
        IsShared = port == 0,
    };

    /// <summary>A file or device, under its real name if the path is a link.</summary>
    public static Resource File(FileInfo file)
    {
        try
        {
            return new(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }
        catch (IOException)
        {
            return new(file.FullName);
        }
    }

    /// <summary>Whether having this rules out having the other.</summary>
    public bool ClashesWith(Resource other) =>
        Name == other.Name && !(IsShared && other.IsShared) && (Part is null || other.Part is null || Part == other.Part);
}
