using System.Net.Security;
using System.Security.Authentication;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Ntrip.Calling;

/// <summary>Puts TLS on a connection to a caster, whose certificate is always verified.</summary>
internal static class Tls
{
    public static async Task<SslStream> SecureAsync(Stream plain, CallOptions options, CancellationToken cancellationToken)
    {
        var settings = new SslClientAuthenticationOptions
        {
            TargetHost = options.Host.Trim('[', ']'),
            CertificateChainPolicy = options.CaFile is { } file ? Pem.TrustOnly(file) : null,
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
}
