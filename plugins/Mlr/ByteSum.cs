namespace Marine.Plugins.Mlr;

/// <summary>The sum that ends both a command and a track frame: all the bytes before it, added up in 16 bits.</summary>
internal static class ByteSum
{
    public static ushort Of(ReadOnlySpan<byte> bytes)
    {
        ushort sum = 0;
        foreach (var value in bytes)
        {
            sum += value;
        }

        return sum;
    }
}
