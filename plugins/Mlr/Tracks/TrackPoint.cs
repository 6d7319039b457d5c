using System.Globalization;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Marine.Plugins.Mlr.Tracks;

/// <summary>One point of a track log.</summary>
/// <param name="Number">Its place in the log, from 1.</param>
/// <param name="Time">In UTC.</param>
/// <param name="Latitude">In degrees of WGS-84.</param>
/// <param name="Longitude">In degrees, from −180 up to 180.</param>
/// <param name="Altitude">In metres above mean sea level.</param>
/// <param name="StartsRecording">Whether recording was started, or started again, here.</param>
internal readonly record struct TrackPoint(int Number, DateTime Time, double Latitude, double Longitude, double Altitude, bool StartsRecording)
{
    public const int Length = 18;

    private const double PerDegree = (1L << 32) / 360.0;
    private const double PerMetre = 10;

    // GPS's epoch, but the specification's example shows that the seconds are UTC's, with no leap seconds to take off.
    private static readonly DateTime Epoch = new(1980, 1, 6, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Whether it is on Earth, and each value fits its bytes.</summary>
    public bool IsPossible =>
        Number is >= 0 and <= ushort.MaxValue && (Time - Epoch).TotalSeconds is >= 0 and <= uint.MaxValue
        && Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 180 && Math.Round(Altitude * PerMetre) is >= -(1 << 23) and < 1 << 23;

    /// <summary>The time in ISO 8601.</summary>
    public string TimeText => Time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    public static TrackPoint Read(ReadOnlySpan<byte> bytes) => new(
        Number: ReadUInt16BigEndian(bytes),
        Time: Epoch.AddSeconds(ReadUInt32BigEndian(bytes[2..])),
        Latitude: ReadInt32BigEndian(bytes[6..]) / PerDegree,
        Longitude: ReadInt32BigEndian(bytes[10..]) / PerDegree,
        Altitude: (ReadInt32BigEndian(bytes[14..]) >> 8) / PerMetre,
        StartsRecording: (bytes[17] & 1) != 0);

    public void WriteTo(Span<byte> bytes)
    {
        WriteUInt16BigEndian(bytes, (ushort)Number);
        WriteUInt32BigEndian(bytes[2..], (uint)(Time - Epoch).TotalSeconds);
        WriteInt32BigEndian(bytes[6..], (int)Math.Round(Latitude * PerDegree));

        // By way of a long, 180° east wraps to 180° west.
        WriteInt32BigEndian(bytes[10..], (int)(long)Math.Round(Longitude * PerDegree));
        WriteInt32BigEndian(bytes[14..], ((int)Math.Round(Altitude * PerMetre) << 8) | (StartsRecording ? 1 : 0));
    }
}
