using System.Security.Cryptography;
using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Security;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Sedap.Link;

/// <summary>One connection's side of KEYEXCHANGE. Its methods are slow, never overlap, and throw on what is not sound.</summary>
/// <remarks>
/// Phase 0 starts, with the IV and either DH's group or a public key; ECDH answers it in kind. Phase 1 has
/// DH's public values, or a KEM's cipher. In phase 2 each side says that it has the key.
/// </remarks>
internal sealed class KeyExchange(SedapOptions options, Keyring keys, Action<Fields> send)
{
    private Attempt? _open;

    /// <summary>Starts afresh, unless there is a key.</summary>
    public void StartIfNeeded()
    {
        if (options.KeyExchange is not (not ExchangeKind.Answer and { } kind) || keys.IsSettled)
        {
            return;
        }

        var attempt = new Attempt(kind, options.KeyBits, RandomNumberGenerator.GetBytes(Secret.IvLength), Peer: null) { IsOurs = true };
        var start = attempt.Message(phase: 0);
        start["iv"] = Convert.ToHexString(attempt.Iv);
        if (kind == ExchangeKind.Dh)
        {
            var (prime, generator) = KeyPairs.UsualGroup;
            (start["prime"], start["generator"]) = (prime, generator);
            _open = attempt with { Pair = KeyPairs.ForDh(prime, generator) };
            send(start);
            send(attempt.Message(phase: 1, _open.Pair.Public));
        }
        else
        {
            _open = attempt with { Pair = kind == ExchangeKind.Ecdh ? KeyPairs.ForEcdh() : KeyPairs.ForKem(kind) };
            start["public_key"] = Convert.ToBase64String(_open.Pair.Public);
            send(start);
        }
    }

    public void Take(Fields message)
    {
        var kind = message["algorithm"].Number is < (int)ExchangeKind.Answer and var number ? (ExchangeKind)number : throw new InvalidDataException("its algorithm is unknown");
        if (options.KeyExchange != ExchangeKind.Answer && options.KeyExchange != kind)
        {
            throw new InvalidDataException($"it uses {kind}, and `key-exchange` names another method");
        }

        var iv = Secret.FromHex(message["iv"].Text?.PadLeft(2 * Secret.IvLength, '0'));
        switch (message["phase"].Number)
        {
            case 1 when _open is { SkipsNext: true }:
                _open = _open with { SkipsNext = false };
                break;
            case 0 when _open is { IsOurs: true, Kind: ExchangeKind.Ecdh } && (iv is null || iv.SequenceEqual(_open.Iv)):
            case 1 when _open?.Kind == kind:
                Conclude(_open, _open.Pair!.Finish(PublicKeyIn(message)));
                break;
            case 0 when _open is { IsOurs: true } && _open.Iv.AsSpan().SequenceCompareTo(iv) >= 0:
                // Both sides have started, and the one with the greater IV goes on. The other's public value is of no use.
                _open = _open with { SkipsNext = kind == ExchangeKind.Dh };
                break;
            case 0:
                Follow(kind, iv ?? Secret.FromHex(options.Iv) ?? [], message);
                break;
            case 2:
                keys.Confirm();
                break;
            default:
                throw new InvalidDataException("its phase is out of turn");
        }
    }

    private static byte[] PublicKeyIn(Fields message) => Convert.FromBase64String(message["public_key"].Text ?? throw new InvalidDataException("it has no public key"));

    private void Follow(ExchangeKind kind, byte[] iv, Fields start)
    {
        if (start["key_bits"].Number is not ((128 or 256) and var bits) || (options.NeedsIv && iv.Length != Secret.IvLength))
        {
            throw new InvalidDataException("it needs a key length of 128 or 256 bits, and an IV of 16 bytes");
        }

        var attempt = new Attempt(kind, (int)bits, iv, start["sender"].Text);
        if (kind == ExchangeKind.Dh)
        {
            _open = attempt with { Pair = KeyPairs.ForDh(start["prime"].Text ?? "0", start["generator"].Text ?? "0") };
            send(attempt.Message(phase: 1, _open.Pair.Public));
        }
        else if (kind == ExchangeKind.Ecdh)
        {
            var pair = KeyPairs.ForEcdh();
            Conclude(attempt, pair.Finish(PublicKeyIn(start)), attempt.Message(phase: 0, pair.Public));
        }
        else
        {
            var (cipher, secret) = KeyPairs.Encapsulate(kind, PublicKeyIn(start));
            Conclude(attempt, secret, attempt.Message(phase: 1, cipher));
        }
    }

    private void Conclude(Attempt attempt, byte[] secret, Fields? answer = null)
    {
        var length = attempt.KeyBits / 8;
        var key = options.TruncateAgreed && secret.Length >= length ? secret[..length] : Rfc2898DeriveBytes.Pbkdf2(secret, salt: Array.Empty<byte>(), iterations: 1, HashAlgorithmName.SHA256, length);
        keys.Agree(new Secret(key, attempt.Iv));
        _open = null;
        if (answer is not null)
        {
            send(answer);
        }

        send(attempt.Message(phase: 2));
    }

    private sealed record Attempt(ExchangeKind Kind, int KeyBits, byte[] Iv, string? Peer)
    {
        public bool IsOurs { get; init; }

        public bool SkipsNext { get; init; }

        public KeyPair? Pair { get; init; }

        public Fields Message(int phase, byte[]? publicKey = null) => new()
        {
            { "recipient", Peer },
            { "algorithm", (int)Kind },
            { "phase", phase },
            { "key_bits", phase == 0 ? KeyBits : default(double?) },
            { "exchange_bits", phase == 0 ? Layouts.LargestPrimeBits : default(double?) },
            { "public_key", publicKey is null ? null : Convert.ToBase64String(publicKey) },
        };
    }
}
