using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>Puts TLS on a connection to a caster, whose certificate is always verified.</summary>
internal static class Tls
{
    public static async Task<SslStream> SecureAsync(Stream plain, CallOptions options, CancellationToken cancellationToken)
    {
        var settings = new SslClientAuthenticationOptions
        {
            TargetHost = options.Host.Trim('[', ']'),
            CertificateChainPolicy = options.CaFile is { } file ? TrustOnly(file) : null,
        };
        var secure = new SslStream(plain);
        try
        {
            await secure.AuthenticateAsClientAsync(settings, cancellationToken);
            return secure;
        }
        catch (Exception e) when (e is AuthenticationException or IOException)
        {
            await secure.DisposeAsync();
            throw new IOException($"no TLS with {options.Caster}: {e.GetBaseException().Message}", e);
        }
    }

    // Read at every attempt, so that a renewed file needs no restart.
    private static X509ChainPolicy TrustOnly(FileInfo file)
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
}
