using System.Globalization;
using System.Security.Cryptography;

namespace Marine.Plugins.Nats.Writing;

/// <summary>A parcel's place in a run of parcels. No run is ever resumed, so a power cut cannot give one id to two parcels.</summary>
/// <param name="Run">Sixteen random hex digits.</param>
/// <param name="Number">Counts from 1.</param>
internal readonly record struct ParcelId(string Run, long Number)
{
    public static string NewRun() => RandomNumberGenerator.GetHexString(16, lowercase: true);

    /// <returns>The default, if the text is no id of ours.</returns>
    public static ParcelId Parse(string text) =>
        text.Split('-') is [var run, var digits] && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? new(run, number) : default;

    public override string ToString() => $"{Run}-{Number}";
}
