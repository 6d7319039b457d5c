namespace Marine.Router.Sdk.Tools;

/// <summary>The simplest checksum.</summary>
public static class ByteSum
{
    /// <summary>The bytes added up in 16 bits. The low byte is their sum in 8.</summary>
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
