using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Fastnet.Records;

/// <summary>The payload of a position frame: channel 47 or 48, one more byte, and text such as <c>5030.250N00115.500W</c>.</summary>
/// <remarks>Real frames start with "GP" or "GN", so the second byte is no format, and is only kept.</remarks>
internal static partial class PositionText
{
    private const byte FirstId = 0x47;
    private const byte SecondId = 0x48;
    private const byte UsualMarker = (byte)'P';

    /// <summary>The places after the point. Spaces fill those that the receiver did not give.</summary>
    private const int Places = 3;

    private const int TextLength = 13 + (2 * Places);

    public static bool IsIn(ReadOnlySpan<byte> payload) => payload is [FirstId or SecondId, _, ..];

    public static Verdict Decode(ReadOnlySpan<byte> payload, Record record)
    {
        var text = Encoding.Latin1.GetString(payload[2..]);
        var match = Pattern().Match(text);
        if (!match.Success && payload[2..].ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        var (latitude, longitude) = match.Success ? (Degrees(match, 0, 90), Degrees(match, 1, 180)) : default;
        if (match.Success && (latitude is null || longitude is null))
        {
            return Verdict.Drop(DropReasons.OutOfRange);
        }

        record.Fields.Add("id", payload[0]);
        record.Fields.Add("marker", payload[1]);
        record.Fields.Add("latitude", latitude);
        record.Fields.Add("longitude", longitude);
        record.Fields.Add("decimals", match.Success ? (double?)(match.Groups["minutes"].Length - "00.".Length) : null);

        // The frame has no flag for a fix, and all zeros is what receivers send while they have none.
        record.Readings[Reading.Position] = latitude == 0 && longitude == 0 ? default : Readings.Position(latitude, longitude);
        return Verdict.Pass;
    }

    public static void Encode(Fields fields, FieldReader reader, IBufferWriter<byte> payload)
    {
        reader.AllowOnly(fields, "to", "from", "id", "marker", "latitude", "longitude", "decimals");
        var (latitude, longitude) = (reader.Number(fields["latitude"]), reader.Number(fields["longitude"]));
        var decimals = reader.Integer(fields["decimals"], 1, 5) ?? Places;
        reader.Require(latitude is null == longitude is null, DropReasons.Malformed);
        reader.Require(Math.Abs(latitude ?? 0) <= 90 && Math.Abs(longitude ?? 0) <= 180, DropReasons.OutOfRange);
        payload.Write([(byte)(reader.Integer(fields["id"], FirstId, SecondId) ?? FirstId), reader.Byte(fields["marker"]) ?? UsualMarker]);
        var text = latitude is { } north && longitude is { } east && reader.Fault is null
            ? Half(north, "00", decimals, "NS") + Half(east, "000", decimals, "EW")
            : new string(' ', TextLength);
        Encoding.Latin1.GetBytes(text, payload);
    }

    private static double? Degrees(Match match, int half, int most)
    {
        string Part(string name) => match.Groups[name].Captures[half].Value;

        var minutes = double.Parse(Part("minutes"), CultureInfo.InvariantCulture);
        var degrees = int.Parse(Part("degrees"), CultureInfo.InvariantCulture) + (minutes / 60);
        return minutes >= 60 || degrees > most ? null : Part("side") is "S" or "W" ? 0 - degrees : degrees;
    }

    private static string Half(double angle, string degreesFormat, int decimals, string sides)
    {
        // Rounding the whole angle first carries 60 minutes into the degrees.
        var minutes = Math.Round((decimal)Math.Abs(angle) * 60, decimals, MidpointRounding.AwayFromZero);
        return Math.Floor(minutes / 60).ToString(degreesFormat, CultureInfo.InvariantCulture)
            + (minutes % 60).ToString($"00.{new string('0', decimals)}", CultureInfo.InvariantCulture).PadRight("00.".Length + Places)
            + sides[angle < 0 && minutes > 0 ? 1 : 0];
    }

    [GeneratedRegex(@"\A(?<degrees>[0-9]{2})(?<minutes>[0-9]{2}\.[0-9]{1,5}) *(?<side>[NS])(?<degrees>[0-9]{3})(?<minutes>[0-9]{2}\.[0-9]{1,5}) *(?<side>[EW]) *\z")]
    private static partial Regex Pattern();
}
