using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Crypto.Engines;
using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Modes;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Security;

namespace Marine.Plugins.Sedap.Security;

internal enum MacKind
{
    None,
    Hmac,
    Cmac,
    Gmac,
}

/// <summary>What the MAC field holds, weakest first.</summary>
internal enum MacForm
{
    Adler,
    Short,
    Full,
}

/// <summary>Message authentication codes, and the forms in which they are written.</summary>
internal static class Macs
{
    private const int ShortLength = 4;

    public static byte[] Compute(MacKind kind, Secret secret, byte[] data) => kind == MacKind.Hmac ? HMACSHA256.HashData(secret.Key, data) : ByAes(kind, secret, data);

    public static string Write(MacKind kind, MacForm form, byte[] mac) => form switch
    {
        MacForm.Full => Convert.ToHexString(mac),
        MacForm.Short => Convert.ToHexString(mac, 0, ShortLength),

        // The Java library sums the hex text of a whole HMAC, but of only 32 bits of the others.
        _ => $"{Adler32(Write(kind, kind == MacKind.Hmac ? MacForm.Full : MacForm.Short, mac)):X8}",
    };

    public static bool Matches(MacKind kind, MacForm weakest, byte[] mac, string field)
    {
        var (given, matches) = (Encoding.Latin1.GetBytes(field.ToUpperInvariant()), false);
        for (var form = weakest; form <= MacForm.Full; form++)
        {
            matches |= CryptographicOperations.FixedTimeEquals(given, Encoding.Latin1.GetBytes(Write(kind, form, mac)));
        }

        return matches;
    }

    // Inlining this would load BouncyCastle for routes that have no use for it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte[] ByAes(MacKind kind, Secret secret, byte[] data) => kind == MacKind.Cmac
        ? MacUtilities.CalculateMac("AESCMAC", new KeyParameter(secret.Key), data)
        : Gmac(secret, data);

    private static byte[] Gmac(Secret secret, byte[] data)
    {
        var gmac = new GMac(new GcmBlockCipher(new AesEngine()));
        gmac.Init(new ParametersWithIV(new KeyParameter(secret.Key), secret.Iv));
        return MacUtilities.DoFinal(gmac, data);
    }

    private static uint Adler32(string text)
    {
        const uint Modulus = 65521;
        var (low, high) = (1u, 0u);
        foreach (var letter in text)
        {
            low = (low + letter) % Modulus;
            high = (high + low) % Modulus;
        }

        return (high << 16) | low;
    }
}
