using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using static Marine.Router.Core.Tests.Running.Sedap.Post;

namespace Marine.Router.Core.Tests.Running.Sedap;

public sealed class ProtectionTests
{
    private const string Key = "key: expressexpressex";
    private const string Iv = "iv: 000102030405060708090a0b0c0d0e0f";
    private const string Beat = "HEARTBEAT;42;;89AD;U;;;ORKA";
    private const string Bayern = "53.32;8.11;0;5.5;21;22;;;FGS Bayern";

    // The first two are the specification's. The rest are from OpenSSL and Python.
    [Theory]
    [InlineData($"{Key}, mac: cmac", $"OWNUNIT;5E;0195236D151A;66A3;R;;;{Bayern}", $"OWNUNIT;5E;0195236D151A;66A3;R;;089A01E7;{Bayern}")]
    [InlineData(
        $"{Key}, mac: none, encryption: aes-cfb, iv: a597c3974a6fb86187d6ba42091f6044",
        $"OWNUNIT;5E;01952384BD8D;66A3;R;;;{Bayern};sfspclff-------",
        "UdlsDIB4oeKiuU4PXtV9qCPrrk10yPFg38Bakm7oGVOOC3siuczsyg37+Q9eiDE1Z0qyaXQl4puRGdB0mpb1Vf6cfhj7n7270Gv/VjW5Ol8IAFJh")]
    [InlineData(Key, Beat, "HEARTBEAT;42;;89AD;U;;DAE80E9D;ORKA")]
    [InlineData($"{Key}, mac-form: full", Beat, "HEARTBEAT;42;;89AD;U;;495D5C88E1E2A32ACFD654D55DFA21549E9D0CB740000E5B703D0CB58A61DBAC;ORKA")]
    [InlineData($"{Key}, mac: cmac, mac-form: short", Beat, "HEARTBEAT;42;;89AD;U;;6325B9CC;ORKA")]
    [InlineData($"{Key}, mac: gmac, mac-form: full, {Iv}", Beat, "HEARTBEAT;42;;89AD;U;;1701ECD18DC8EF8BACAE61C249251752;ORKA")]
    [InlineData($"{Key}, mac: none, encryption: aes-ctr, {Iv}", Beat, "Sv8bOvv6BQJ1z3YFuBiz91bFn2PNNVxcKMz7")]
    [InlineData($"{Key}expressexpressex, mac: none, encryption: aes-ecb", Beat, "qh9tfJsbTACDdGNLihO8ReKcshqlzwdPHyboUEy4XK0=")]
    [InlineData("key: 'hex:616263', mac: none, encryption: xor", Beat, "KSciMzYhJCM3WlZRWllbWCMnWjdYWlksMyki")]
    public async Task A_vector_is_reproduced_and_accepted(string options, string plain, string wire)
    {
        await using var post = new Post(options);

        await post.TellAsync(post.Ship, plain);
        await post.TellAsync(post.Link, plain, wire);

        Assert.Equal([wire], await LinesAt(post.Link, 1));
        Assert.Equal([wire.Contains(';') ? wire : plain], await LinesAt(post.Ship, 1));
        Assert.Equal(1, post.Dropped("unauthenticated"));
    }

    [Theory]
    [InlineData("METEO;01;;A;;;0000;1;;")]
    [InlineData("METEO;01;;A;;;0000;1")]
    public async Task A_mac_may_or_may_not_cover_the_semicolons_at_the_end(string covered)
    {
        var line = $"METEO;01;;A;;;{Convert.ToHexStringLower(HMACSHA256.HashData("expressexpressex"u8, Encoding.ASCII.GetBytes(covered)))};1;;";
        await using var post = new Post(Key);

        await post.TellAsync(post.Link, line);

        Assert.Equal([line], await LinesAt(post.Ship, 1));
    }

    [Fact]
    public async Task An_altered_message_or_a_weaker_mac_is_neither_routed_nor_answered()
    {
        await using var post = new Post($"{Key}, mac-form: full, sender: ORKA");

        await post.TellAsync(post.Link, "HEARTBEAT;43;;89AD;U;;495D5C88E1E2A32ACFD654D55DFA21549E9D0CB740000E5B703D0CB58A61DBAC;ORKA", "HEARTBEAT;42;;89AD;U;;DAE80E9D;ORKA");

        Assert.Equal((2, 0), (post.Dropped("bad-mac"), post.Rig.Endpoint("ship").Outlets.BytesOffered));
    }

    [Fact]
    public async Task Deflate_and_base64_are_understood_but_not_when_cut_or_a_bomb()
    {
        const string Deflated = "C3GNCLF2MbY2MLQ0NTK2MHQ1MnSyNjYycbUOtg4JCnW1BgJDaz9/P1drpZCMzGIFIErMU0jMSS0qUVQCAA==";
        var bomb = new MemoryStream();
        using (var deflate = new DeflateStream(bomb, CompressionLevel.Optimal))
        {
            deflate.Write(new byte[20_000_000]);
        }

        await using var post = new Post();

        await post.TellAsync(post.Link, Convert.ToBase64String(bomb.ToArray()), Deflated[..60], Deflated, Convert.ToBase64String("TEXT;;;A;;;;;;;a\nb"u8));

        Assert.Equal(["TEXT;D3;01952381E21B;324E;S;TRUE;;;;1;NONE;\"This is an alert!\"", "TEXT;;;A;;;;;;BASE64;YQpi"], await LinesAt(post.Ship, 2));
        Assert.Equal(1, post.Dropped("too-long"));
    }

    [Theory]
    [InlineData("dh", "answer")]
    [InlineData("dh", "dh")]
    [InlineData("ecdh", "answer")]
    [InlineData("ecdh", "ecdh")]
    [InlineData("kyber512", "answer")]
    [InlineData("kyber768", "kyber768")]
    [InlineData("kyber1024", "answer")]
    [InlineData("frodo640", "answer")]
    [InlineData("frodo976", "answer")]
    [InlineData("frodo1344", "answer")]
    public async Task Two_routers_agree_a_key_and_talk_under_it(string ours, string theirs)
    {
        const string Rest = $"{Key}, {Iv}, encryption: aes-cfb, compress: true";
        var text = $";;;;{new string('a', 300)}";
        await using var first = new Post($"key-exchange: {ours}, {Rest}");
        await using var second = new Post($"key-exchange: {theirs}, {Rest}");
        await first.TellAsync(first.Ship, $"TEXT;01;;A;;;{text}");
        await second.TellAsync(second.Ship, $"TEXT;01;;B;;;{text}");
        var carried = new int[2];

        await Wait.Until(async () =>
        {
            foreach (var (side, from, to) in new[] { (0, first, second), (1, second, first) })
            {
                foreach (var line in LinesAt(from.Link)[carried[side]..])
                {
                    carried[side]++;
                    await SendAsync(to.Link, line);
                }
            }

            return LinesAt(first.Ship).Length + LinesAt(second.Ship).Length == 2;
        });

        Assert.Matches($"^TEXT;01;;B;;;[0-9A-F]{{8}}{text}$", LinesAt(first.Ship).Single());
        Assert.InRange(LinesAt(first.Link)[^1].Length, 1, 150);
    }

    [Fact]
    public async Task The_key_agreed_with_a_peer_is_the_one_that_the_specification_derives()
    {
        // The Mersenne prime of 1,279 bits.
        var (prime, exponent) = (BigInteger.Pow(2, 1279) - 1, BigInteger.Pow(7, 80));
        await using var post = new Post("key-exchange: answer, mac-form: full");
        await post.TellAsync(post.Link, "METEO;01", $"KEYEXCHANGE;00;;HQ;;;;;0;0;128;1024;{Convert.ToHexString(BytesOf(prime))};03;01");
        var described = Convert.FromBase64String((await LinesAt(post.Link, 1))[0].Split(';')[^1]);
        var info = new System.Formats.Asn1.AsnReader(described, System.Formats.Asn1.AsnEncodingRules.DER).ReadSequence();
        info.ReadEncodedValue();
        var theirs = new System.Formats.Asn1.AsnReader(info.ReadBitString(out _), System.Formats.Asn1.AsnEncodingRules.DER).ReadInteger();

        await post.TellAsync(post.Link, $"KEYEXCHANGE;01;;HQ;;;;;0;1;;;;;;{Convert.ToBase64String(BytesOf(BigInteger.ModPow(3, exponent, prime)))}", "KEYEXCHANGE;02;;HQ;;;;;0;2");
        await post.TellAsync(post.Ship, "METEO;02");

        var secret = BytesOf(BigInteger.ModPow(theirs, exponent, prime));
        var key = HMACSHA256.HashData((byte[])[.. new byte[160 - secret.Length], .. secret], (byte[])[0, 0, 0, 1])[..16];
        Assert.Contains($"METEO;02;;;;;{Convert.ToHexString(HMACSHA256.HashData(key, Encoding.ASCII.GetBytes("METEO;02;;;;;0000")))}", await LinesAt(post.Link, 3));
        Assert.Equal(1, post.Dropped("no-key"));
    }

    [Theory]
    [InlineData("0;0;128;1024;7FFFFFFF;02;01", 0)]
    [InlineData("0;0;128;1024;{0};02;01", 1024)]
    [InlineData("0;0;128;1024;{0};02;01", 100_000)]
    [InlineData("1;0;999999;;;;01;CQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=", 0)]
    [InlineData("1;0;128;;;;01;AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=", 0)]
    [InlineData("7;0;128;;;;01;AAAA", 0)]
    [InlineData("9;0;128", 0)]
    public async Task Absurd_key_parameters_are_refused(string content, int digits)
    {
        await using var post = new Post("key-exchange: answer");

        await post.TellAsync(post.Link, "KEYEXCHANGE;00;;HQ;;;;;" + string.Format(CultureInfo.InvariantCulture, content, new string('F', digits)));

        await Wait.Until(() => post.Dropped("bad-key-exchange") == 1);
        Assert.Empty(LinesAt(post.Link));
    }

    private static byte[] BytesOf(BigInteger number) => number.ToByteArray(isUnsigned: true, isBigEndian: true);
}
