namespace Marine.Router.Sdk.Options;

/// <summary>An option that a route file gives with a unit, such as <c>64KiB</c>.</summary>
/// <param name="Bytes">The size in bytes.</param>
public readonly record struct ByteSize(long Bytes)
{
    /// <summary>A size in units of 1,024 bytes.</summary>
    public static ByteSize FromKibibytes(long count) => new(count << 10);

    /// <summary>A size in units of 1,048,576 bytes.</summary>
    public static ByteSize FromMebibytes(long count) => new(count << 20);

    /// <summary>The size as a route file would give it.</summary>
    public override string ToString() =>
        Bytes == 0 || Bytes % (1 << 10) != 0 ? $"{Bytes}B"
        : Bytes % (1 << 20) != 0 ? $"{Bytes >> 10}KiB"
        : $"{Bytes >> 20}MiB";
}
