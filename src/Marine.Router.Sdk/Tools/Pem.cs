using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Marine.Router.Sdk.Tools;

/// <summary>Reads the files that TLS options name. Read them at every attempt, so that a renewed one needs no restart.</summary>
public static class Pem
{
    /// <summary>Trusts the authorities in a <c>ca-file</c>, in place of the system's.</summary>
    /// <exception cref="IOException">The file is no good; the message says why.</exception>
    public static X509ChainPolicy TrustOnly(FileInfo file)
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        try
        {
            policy.CustomTrustStore.ImportFromPemFile(file.FullName);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new IOException($"cannot read `ca-file`: {e.Message}", e);
        }

        return policy.CustomTrustStore.Count > 0 ? policy : throw new IOException($"`ca-file` {file.FullName} holds no certificate in PEM form");
    }

    /// <summary>Our own <c>certificate-file</c>, with its key from <c>key-file</c> or else from the same file.</summary>
    /// <exception cref="IOException">They are no good; the message says why.</exception>
    public static X509Certificate2 Identity(FileInfo certificate, FileInfo? key)
    {
        try
        {
            // Windows cannot use a key that has only ever been in memory.
            using var loaded = X509Certificate2.CreateFromPemFile(certificate.FullName, key?.FullName);
            return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new IOException($"cannot read `certificate-file` and its key: {e.Message}", e);
        }
    }
}
