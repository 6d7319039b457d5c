using System.Runtime.CompilerServices;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Security;

namespace Marine.Plugins.Sedap.Security;

internal enum CipherKind
{
    AesCfb,
    AesCtr,
    AesEcb,
    Xor,
}

/// <summary>Encrypts and decrypts whole messages.</summary>
internal static class Ciphers
{
    public static byte[] Encrypt(CipherKind kind, Secret secret, byte[] data) => Apply(kind, secret, data, encrypts: true);

    /// <returns>Null if its length or padding is wrong.</returns>
    public static byte[]? Decrypt(CipherKind kind, Secret secret, byte[] data)
    {
        try
        {
            return Apply(kind, secret, data, encrypts: false);
        }
        catch (CryptoException)
        {
            return null;
        }
    }

    // Inlining this would load BouncyCastle for routes that have no use for it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte[] Apply(CipherKind kind, Secret secret, byte[] data, bool encrypts)
    {
        if (kind == CipherKind.Xor)
        {
            return [.. data.Select((value, i) => (byte)(value ^ secret.Key[i % secret.Key.Length]))];
        }

        var cipher = CipherUtilities.GetCipher(kind switch { CipherKind.AesCfb => "AES/CFB/NoPadding", CipherKind.AesCtr => "AES/CTR/NoPadding", _ => "AES/ECB/PKCS7Padding" });
        var key = new KeyParameter(secret.Key);
        cipher.Init(encrypts, kind == CipherKind.AesEcb ? key : new ParametersWithIV(key, secret.Iv));
        return cipher.DoFinal(data);
    }
}
