namespace Marine.Plugins.Nmea2000.Bus;

/// <summary>How a message of up to 223 bytes is cut into frames.</summary>
/// <remarks>Each frame opens with a three-bit sequence id and a five-bit number. Frame 0 then has the length and six bytes, and the others have seven.</remarks>
internal static class FastPacket
{
    public const int MostBytes = 223;

    /// <summary>The first and last of each run of PGNs that are sent this way, however short. Nothing on the bus says which they are.</summary>
    private static ReadOnlySpan<int> Runs =>
    [
        126208, 126720, 126983, 126988, 126996, 126998, 127233, 127237, 127489, 127491, 127494, 127498, 127503, 127504, 127506, 127507, 127509, 127514,
        128275, 128275, 128520, 128520, 128538, 128538, 129029, 129029, 129038, 129045, 129284, 129285, 129301, 129302, 129538, 129538, 129540, 129545,
        129547, 129547, 129549, 129549, 129551, 129551, 129556, 129556, 129792, 129816, 130052, 130074, 130320, 130330, 130561, 130575, 130577, 130578,
        130580, 130581, 130583, 130584, 130586, 130586, 130816, 131071,
    ];

    // A number that is no run's end lies inside one if an odd count of ends is below it.
    public static bool Carries(int pgn) => Runs.BinarySearch(pgn) is var place && (place >= 0 || ~place % 2 == 1);

    public static int NumberOf(ReadOnlySpan<byte> frame) => frame[0] & 31;

    public static int SequenceOf(ReadOnlySpan<byte> frame) => frame[0] >> 5;

    public static bool IsFirst(ReadOnlySpan<byte> frame) => frame is [_, >= 1 and <= MostBytes, ..] && NumberOf(frame) == 0;
}
