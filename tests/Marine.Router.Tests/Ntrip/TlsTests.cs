using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Marine.Router.Tests.Harness;

namespace Marine.Router.Tests.Ntrip;

public class TlsTests : NtripTest
{
    [Fact]
    public async Task A_client_trusts_a_private_authority()
    {
        using var caster = Listen();
        var certificate = Issue("127.0.0.1");
        using var router = Run($"type: ntrip-client, {Reach(caster)}, ca-file: ca.pem", Receiver);
        await using var call = await AnswerAsync(caster, certificate);

        await call.WriteAsync(Wire.Bytes(Frame));

        await Wait.Until(() => router.Output == Frame);
    }

    [Fact]
    public async Task A_server_pushes_through_tls()
    {
        using var caster = Listen();
        var certificate = Issue("127.0.0.1");
        using var router = Run(Receiver, $"type: ntrip-server, {Reach(caster)}, ca-file: ca.pem");
        await using var call = await AnswerAsync(caster, certificate);
        await router.LoggedAsync("out: opened");

        await router.TypeAsync(Frame);

        Assert.Equal(0, await router.FinishAsync());
        Assert.Equal($"19\r\n{Frame}\r\n0\r\n\r\n", await new StreamReader(call, System.Text.Encoding.Latin1).ReadToEndAsync().WaitAsync(Wait.Deadline));
    }

    [Theory]
    [InlineData("127.0.0.1", "", "no TLS with .*(UntrustedRoot|PartialChain)")]
    [InlineData("127.0.0.2", ", ca-file: ca.pem", "no TLS with .*NameMismatch")]
    [InlineData("127.0.0.1", ", ca-file: missing.pem", "cannot read `ca-file`")]
    [InlineData("127.0.0.1", ", ca-file: routes.yaml", "holds no certificate")]
    public async Task No_login_is_sent_to_a_caster_that_is_not_verified(string address, string option, string words)
    {
        using var caster = Listen();
        var certificate = Issue(address);
        using var router = Run($"type: ntrip-client, {Reach(caster)}{option}", Receiver);

        var failure = await Record.ExceptionAsync(() => AnswerAsync(caster, certificate));

        Assert.True(failure is IOException or System.Security.Authentication.AuthenticationException, $"{failure}");
        await router.LoggedAsync(words);
    }

    private static string Reach(Peer caster) => $"host: 127.0.0.1, port: {caster.Port}, mountpoint: BASE1, {Login}, tls: true";

    private static async Task<SslStream> AnswerAsync(Peer caster, X509Certificate2 certificate)
    {
        var call = new SslStream(new NetworkStream((await caster.AcceptAsync()).Socket, ownsSocket: true));
        await call.AuthenticateAsServerAsync(certificate).WaitAsync(Wait.Deadline);
        var request = new byte[1024];
        Assert.Contains(Authorization, Wire.Text(request.AsSpan(0, await call.ReadAtLeastAsync(request, 1).AsTask().WaitAsync(Wait.Deadline))));
        await call.WriteAsync(Wire.Bytes("HTTP/1.1 200 OK\r\n\r\n"));
        return call;
    }

    /// <summary>Makes an authority, writes it to ca.pem, and has it certify an address.</summary>
    private X509Certificate2 Issue(string address)
    {
        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var root = new CertificateRequest("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        root.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = root.CreateSelfSigned(from, until);
        Folder.Write("ca.pem", authority.ExportCertificatePem());

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        var leaf = new CertificateRequest("CN=Test caster", key, HashAlgorithmName.SHA256);
        leaf.CertificateExtensions.Add(names.Build());
        return leaf.Create(authority, from, until, [1]).CopyWithPrivateKey(key);
    }
}
