using System.Formats.Asn1;
using Marine.Plugins.Sedap.Messages;
using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Agreement;
using Org.BouncyCastle.Crypto.Generators;
using Org.BouncyCastle.Crypto.Kems;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Pqc.Crypto.Frodo;
using Org.BouncyCastle.Security;
using Org.BouncyCastle.Utilities;
using Org.BouncyCastle.X509;

namespace Marine.Plugins.Sedap.Security;

/// <summary>The methods of KEYEXCHANGE, by their numbers in it.</summary>
internal enum ExchangeKind
{
    Dh,
    Ecdh,
    Kyber512,
    Kyber768,
    Kyber1024,
    Frodo640,
    Frodo976,
    Frodo1344,

    /// <summary>Whichever the peer starts with.</summary>
    Answer,
}

/// <summary>Our half of one exchange.</summary>
/// <param name="Public">What the peer is sent.</param>
/// <param name="Finish">Gives the secret from the peer's public key or cipher.</param>
internal sealed record KeyPair(byte[] Public, Func<byte[], byte[]> Finish);

/// <summary>The mathematics of a key exchange. It is slow, and throws on a value that is not sound.</summary>
internal static class KeyPairs
{
    private const int SmallestPrimeBits = 1024;
    private const int ExponentBits = 512;
    private const int PrimeCertainty = 40;

    /// <summary>The most that an X.509 SubjectPublicKeyInfo puts before a key.</summary>
    private const int LongestKeyHeader = 48;

    private static readonly SecureRandom Random = new();

    /// <summary>The group ffdhe4096 of RFC 7919, in hex.</summary>
    public static (string Prime, string Generator) UsualGroup => (Convert.ToHexString(DHStandardGroups.rfc7919_ffdhe4096.P.ToByteArrayUnsigned()), "02");

    public static KeyPair ForDh(string prime, string generator)
    {
        var (p, g) = (new BigInteger(prime, 16), new BigInteger(generator, 16));
        if (p.BitLength is < SmallestPrimeBits or > Layouts.LargestPrimeBits || !(p.Equals(DHStandardGroups.rfc7919_ffdhe4096.P) || p.IsProbablePrime(PrimeCertainty)))
        {
            throw new InvalidDataException($"its modulus is not a prime of {SmallestPrimeBits} to {Layouts.LargestPrimeBits} bits");
        }

        var group = new DHParameters(p, g, q: null, ExponentBits);
        var pair = Generate(new DHKeyPairGenerator(), new DHKeyGenerationParameters(Random, group));
        return new(Described(pair.Public), theirs =>
        {
            var agreement = new DHBasicAgreement();
            agreement.Init(pair.Private);
            var secret = agreement.CalculateAgreement(new DHPublicKeyParameters(DhValueIn(theirs, agreement.GetFieldSize()), group));
            return BigIntegers.AsUnsignedByteArray(agreement.GetFieldSize(), secret);
        });
    }

    public static KeyPair ForEcdh()
    {
        var key = new X25519PrivateKeyParameters(Random);
        return new(Described(key.GeneratePublicKey()), theirs =>
        {
            var secret = new byte[X25519PrivateKeyParameters.SecretSize];
            key.GenerateSecret(new X25519PublicKeyParameters(Bare(theirs, X25519PublicKeyParameters.KeySize)), secret, 0);
            return secret;
        });
    }

    public static KeyPair ForKem(ExchangeKind kind)
    {
        if (KyberOf(kind) is { Parameters: { } kyber })
        {
            var pair = Generate(new MLKemKeyPairGenerator(), new MLKemKeyGenerationParameters(Random, kyber));
            return new(Described(pair.Public), cipher =>
            {
                var opener = new MLKemDecapsulator(kyber);
                opener.Init(pair.Private);
                var secret = new byte[opener.SecretLength];
                opener.Decapsulate(cipher, secret);
                return secret;
            });
        }

        var frodo = Generate(new FrodoKeyPairGenerator(), new FrodoKeyGenerationParameters(Random, FrodoOf(kind).Parameters));
        return new(((FrodoPublicKeyParameters)frodo.Public).GetPublicKey(), cipher =>
        {
            var opener = new FrodoKEMExtractor((FrodoPrivateKeyParameters)frodo.Private);
            return cipher.Length == opener.EncapsulationLength ? opener.ExtractSecret(cipher) : throw new InvalidDataException("its cipher has the wrong length");
        });
    }

    public static (byte[] Cipher, byte[] Secret) Encapsulate(ExchangeKind kind, byte[] theirs)
    {
        if (KyberOf(kind) is ({ } kyber, var length))
        {
            var closer = new MLKemEncapsulator(kyber);
            closer.Init(new ParametersWithRandom(MLKemPublicKeyParameters.FromEncoding(kyber, Bare(theirs, length)), Random));
            var (cipher, secret) = (new byte[closer.EncapsulationLength], new byte[closer.SecretLength]);
            closer.Encapsulate(cipher, secret);
            return (cipher, secret);
        }

        var frodo = FrodoOf(kind);
        using var made = new FrodoKEMGenerator(Random).GenerateEncapsulated(new FrodoPublicKeyParameters(frodo.Parameters, Bare(theirs, frodo.KeyLength)));
        return (made.GetEncapsulation(), made.GetSecret());
    }

    private static (MLKemParameters? Parameters, int KeyLength) KyberOf(ExchangeKind kind) => kind switch
    {
        ExchangeKind.Kyber512 => (MLKemParameters.ml_kem_512, 800),
        ExchangeKind.Kyber768 => (MLKemParameters.ml_kem_768, 1184),
        ExchangeKind.Kyber1024 => (MLKemParameters.ml_kem_1024, 1568),
        _ => default,
    };

    private static (FrodoParameters Parameters, int KeyLength) FrodoOf(ExchangeKind kind) => kind switch
    {
        ExchangeKind.Frodo640 => (FrodoParameters.frodokem640aes, 9616),
        ExchangeKind.Frodo976 => (FrodoParameters.frodokem976aes, 15632),
        _ => (FrodoParameters.frodokem1344aes, 21520),
    };

    private static AsymmetricCipherKeyPair Generate(IAsymmetricCipherKeyPairGenerator generator, KeyGenerationParameters parameters)
    {
        generator.Init(parameters);
        return generator.GenerateKeyPair();
    }

    private static byte[] Described(AsymmetricKeyParameter key) => SubjectPublicKeyInfoFactory.CreateSubjectPublicKeyInfo(key).GetDerEncoded();

    private static byte[] Bare(byte[] key, int length) =>
        key.Length - length is >= 0 and <= LongestKeyHeader ? key[^length..] : throw new InvalidDataException("its public key has the wrong length");

    /// <summary>A bare number is no longer than the prime, but for a sign. A SubjectPublicKeyInfo holds the prime as well.</summary>
    private static BigInteger DhValueIn(byte[] key, int primeLength)
    {
        if (key.Length <= primeLength + 1)
        {
            return new BigInteger(1, key);
        }

        var info = new AsnReader(key, AsnEncodingRules.DER).ReadSequence();
        info.ReadEncodedValue();
        return new BigInteger(new AsnReader(info.ReadBitString(out _), AsnEncodingRules.DER).ReadIntegerBytes().ToArray());
    }
}
