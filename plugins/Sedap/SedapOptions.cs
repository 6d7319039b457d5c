using System.ComponentModel.DataAnnotations;
using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Security;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Sedap;

internal sealed record SedapOptions : ICheckedOptions
{
    /// <summary>The name on the messages that the router itself makes. Without it, ROUTER.</summary>
    public string? Sender { get; init; }

    /// <summary>The classification of those messages: P, U, R, C, S or T.</summary>
    public string? Classification { get; init; }

    /// <summary>The sender whose OWNUNIT and METEO tell of our own boat. Without it, `sender`, or else the first to send an OWNUNIT.</summary>
    public string? OwnUnit { get; init; }

    /// <summary>How messages are packed on the link.</summary>
    public Packing Packing { get; init; }

    /// <summary>Deflates each message that is the shorter for it. Deflated messages are always understood.</summary>
    public bool Compress { get; init; }

    /// <summary>Answers heartbeats, and requests for an acknowledgement, a resend or the time.</summary>
    public bool Answer { get; init; } = true;

    /// <summary>How often to send a heartbeat. Without it, only in answer to one.</summary>
    public TimeSpan? Heartbeat { get; init; }

    /// <summary>The types of the router's own messages that ask to be acknowledged, such as CONTACT.</summary>
    public IReadOnlyList<TypePattern>? Acknowledge { get; init; }

    /// <summary>How many times a message is sent again, a second apart, while its acknowledgement does not come.</summary>
    [Range(0, 60)]
    public int Resends { get; init; } = 3;

    /// <summary>Sends RESEND for the numbers that a sender skips.</summary>
    public bool RequestMissing { get; init; }

    /// <summary>The shared key: 16 or 32 characters, or hex: and its digits. With it, whatever is not authentic is dropped.</summary>
    public Password? Key { get; init; }

    /// <summary>How messages are authenticated once there is a key. Without it, hmac.</summary>
    public MacKind? Mac { get; init; }

    /// <summary>What the MAC field holds. Without it, adler, which other programs expect and which is weak. A stronger form is always accepted.</summary>
    public MacForm? MacForm { get; init; }

    /// <summary>How messages are encrypted. Without it, they are not.</summary>
    public CipherKind? Encryption { get; init; }

    /// <summary>The initialisation vector for aes-cfb, aes-ctr and gmac, as 32 hex digits.</summary>
    public string? Iv { get; init; }

    /// <summary>Agrees a key for each connection: the method to start with, or answer to follow the peer's.</summary>
    public ExchangeKind? KeyExchange { get; init; }

    /// <summary>The length of the key in an exchange that the router starts: 128 or 256.</summary>
    public int KeyBits { get; init; } = 256;

    /// <summary>Takes the first bytes of an agreed secret for the key, as the Java library does, in place of PBKDF2.</summary>
    public bool TruncateAgreed { get; init; }

    internal string Name => Sender ?? Line.RoutersName;

    internal bool NeedsIv => Encryption is CipherKind.AesCfb or CipherKind.AesCtr || Mac == MacKind.Gmac;

    public void Check(OptionCheck check)
    {
        check.Require(
            Sender is null || (Sender.Length is > 0 and <= 24 && Sender.All(letter => letter is > ' ' and <= '~' and not (';' or '#'))),
            nameof(Sender),
            "`sender` is 1 to 24 ASCII characters, with no space, ; or #");
        check.Require(Classification?.ToUpperInvariant() is null or "P" or "U" or "R" or "C" or "S" or "T", nameof(Classification), "`classification` is P, U, R, C, S or T");
        check.Require(Heartbeat is null or { TotalMilliseconds: >= 100, TotalDays: <= 1 }, nameof(Heartbeat), "`heartbeat` is from 100ms to 24h");
        check.Require(KeyBits is 128 or 256, nameof(KeyBits), "`key-bits` is 128 or 256");
        check.Require(Iv is null || Secret.FromHex(Iv) is { Length: Secret.IvLength }, nameof(Iv), "`iv` is 32 hex digits");
        foreach (var unknown in Acknowledge?.Where(pattern => !Layouts.Names.Any(name => pattern.Matches(name))) ?? [])
        {
            check.Error(nameof(Acknowledge), $"there is no message '{unknown}'; the types are {string.Join(", ", Layouts.Names)}");
        }

        CheckProtection(check);
    }

    private void CheckProtection(OptionCheck check)
    {
        if (Key is null && KeyExchange is null)
        {
            check.Require(Mac is null or MacKind.None && MacForm is null, Mac is null ? nameof(MacForm) : nameof(Mac), "a MAC needs a `key` or a `key-exchange`");
            check.Require(Encryption is null, nameof(Encryption), "`encryption` needs a `key` or a `key-exchange`");
            return;
        }

        if (Key is null)
        {
            check.Warning(nameof(KeyExchange), "without a `key` to authenticate the exchange, anyone who can reach this endpoint can agree a key with it");
        }
        else
        {
            var usesAes = Mac is MacKind.Cmac or MacKind.Gmac || Encryption is not (null or CipherKind.Xor);
            var length = Secret.KeyIn(Key)?.Length;
            check.Require(usesAes ? length is 16 or 32 : length > 0, nameof(Key), $"`key` is {(usesAes ? "16 or 32 ASCII characters for AES" : "some text")}, or hex: and two digits for each byte");
            check.Require(Iv is not null || !NeedsIv, nameof(Key), "aes-cfb, aes-ctr and gmac need the `iv` that the peer uses, as 32 hex digits");
        }

        check.Require(Mac != MacKind.None || Encryption is not null, nameof(Mac), "with `mac: none` and no `encryption` the key would protect nothing");
        if (Mac == MacKind.None && Encryption is not null)
        {
            check.Warning(nameof(Mac), "encryption without a MAC does not show that a message has been altered");
        }
    }
}

internal enum Packing
{
    Lines,
    Protobuf,
    ProtobufDelimited,
}
