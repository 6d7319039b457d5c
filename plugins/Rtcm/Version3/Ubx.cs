namespace Marine.Plugins.Rtcm.Version3;

/// <summary>Recognises u-blox's own frames, which share a port with RTCM 3, so that nothing inside one is taken for a message.</summary>
internal static class Ubx
{
    public const byte Start = 0xB5;

    private const int HeaderLength = 6;

    /// <summary>Raw measurements of 255 signals just fit. A false start is summed over its whole length, so that must be short.</summary>
    private const int LongestPayload = 8 * 1024;

    /// <inheritdoc cref="Frame.LengthAt"/>
    public static int LengthAt(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [Start, (byte)'b', _, _, var low, var high, ..] => ((high << 8) | low) is <= LongestPayload and var length ? HeaderLength + length + 2 : 0,
        [Start] or [Start, (byte)'b', ..] => HeaderLength,
        _ => 0,
    };

    public static bool HasRightSum(ReadOnlySpan<byte> frame)
    {
        var (sum, sumOfSums) = (0, 0);
        foreach (var value in frame[2..^2])
        {
            sumOfSums += sum += value;
        }

        return frame[^2] == (byte)sum && frame[^1] == (byte)sumOfSums;
    }
}
