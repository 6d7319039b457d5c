using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Marine.Plugins.SignalK.Deltas;

/// <summary>The names of whoever a delta is about.</summary>
internal static partial class Contexts
{
    /// <summary>Our own boat, which has no other name inside the router.</summary>
    public const string Own = "vessels.self";

    public const string Vessels = "vessels.";

    private const string MmsiUrn = "urn:mrn:imo:mmsi:";

    /// <summary>Apps keep their settings by this, so it must outlast a restart; and two boats' machines may well have one name.</summary>
    public static string OfThisMachine => field ??= $"{Vessels}urn:mrn:signalk:uuid:{UuidOf($"marine-router {Environment.MachineName} {MachineId()}")}";

    /// <returns>The context of an MMSI or a URN, or null if it is neither.</returns>
    public static string? OfVessel(string id) => VesselId().Match(id) switch
    {
        { Success: false } => null,
        var match when match.Groups["mmsi"].Success => Vessels + MmsiUrn + match.Groups["mmsi"].Value,
        var match => Vessels + match.Groups["uuid"].Value,
    };

    /// <summary>Early servers leave the group off their <c>self</c>.</summary>
    public static string Qualified(string self) => self.StartsWith("urn:", StringComparison.Ordinal) || !self.Contains('.', StringComparison.Ordinal) ? Vessels + self : self;

    public static int? MmsiIn(string? context) =>
        context?.IndexOf(MmsiUrn, StringComparison.Ordinal) is >= 0 and var at
        && int.TryParse(context.AsSpan(at + MmsiUrn.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var mmsi) ? mmsi : null;

    // The schema takes only version 4.
    private static Guid UuidOf(string seed)
    {
        var bytes = SHA256.HashData(Encoding.UTF8.GetBytes(seed)).AsSpan(0, 16);
        (bytes[6], bytes[8]) = ((byte)((bytes[6] & 0x0F) | 0x40), (byte)((bytes[8] & 0x3F) | 0x80));
        return new Guid(bytes, bigEndian: true);
    }

    private static string MachineId()
    {
        try
        {
            return File.ReadAllText("/etc/machine-id");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    [GeneratedRegex(@"^(vessels\.)?((urn:mrn:imo:mmsi:)?(?<mmsi>[2-7][0-9]{8})|(?<uuid>urn:mrn:signalk:uuid:[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}))\z")]
    private static partial Regex VesselId();
}
