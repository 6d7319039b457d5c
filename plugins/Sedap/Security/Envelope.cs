using System.Text;
using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Security;

/// <summary>A message's layers on a link, under one key or none. From the inside: its MAC, deflate, and encryption, the last two each in Base64.</summary>
internal sealed class Envelope(SedapOptions options, Secret? secret)
{
    private const string Blank = "0000";

    private readonly MacKind _mac = secret is null ? MacKind.None : options.Mac ?? MacKind.Hmac;
    private readonly MacForm _form = options.MacForm ?? MacForm.Adler;
    private readonly CipherKind? _cipher = secret is null ? null : options.Encryption;

    public Line Seal(Line line)
    {
        if (_mac != MacKind.None)
        {
            line = line.With(Line.MacAt, Macs.Write(_mac, _form, MacOf(line)));
        }

        if (options.Compress && InBase64(Compression.Deflate(line.ToBytes())) is var deflated && deflated.Text.Length < line.Text.Length)
        {
            line = deflated;
        }

        return _cipher is { } cipher ? InBase64(Ciphers.Encrypt(cipher, secret!, line.ToBytes())) : line;
    }

    public Verdict Open(Line wire, out Line line)
    {
        line = wire;
        if (_cipher is { } cipher)
        {
            if (wire.IsMessage || Field.FromBase64(wire.Text) is not { } encrypted)
            {
                return Verdict.Drop(wire.IsMessage ? Reasons.Unauthenticated : DropReasons.Noise);
            }

            if (Ciphers.Decrypt(cipher, secret!, encrypted) is not { } decrypted || (Unpack(decrypted) ?? Unpack(Line.Of(decrypted))) is not { } found)
            {
                return Verdict.Drop(Reasons.Undecryptable);
            }

            line = found;
        }
        else if (!wire.IsMessage)
        {
            if (Unpack(wire) is not { } found)
            {
                return Verdict.Drop(DropReasons.Noise);
            }

            line = found;
        }

        return line.Text.Length > Line.MaxLength ? Verdict.Drop(DropReasons.TooLong)
            : _mac != MacKind.None && !IsAuthentic(line) ? Verdict.Drop(line[Line.MacAt] == "" ? Reasons.Unauthenticated : Reasons.BadMac)
            : line.Text.AsSpan().ContainsAny('\r', '\n') ? PutOnOneLine(ref line)
            : Verdict.Pass;
    }

    private static Line InBase64(byte[] bytes) => new(Convert.ToBase64String(bytes));

    private static Line? Unpack(Line base64) => Field.FromBase64(base64.Text) is { } bytes ? Unpack(bytes) : null;

    /// <summary>The message in bytes that are plain or deflated. What is too long is given back to be refused, whatever it is.</summary>
    private static Line? Unpack(byte[] bytes) =>
        Line.Of(bytes) is var plain && IsKnown(plain) ? plain
        : Compression.InflateWhole(bytes, Line.MaxLength) is not { } inflated ? null
        : inflated.Length > Line.MaxLength ? new Line(Encoding.Latin1.GetString(inflated))
        : Line.Of(inflated) is var line && IsKnown(line) ? line
        : null;

    private static bool IsKnown(Line line) => Layouts.Find(line[0]) is not null;

    /// <summary>A line end inside a message would start another on the next link, so the text that has it goes into Base64.</summary>
    private static Verdict PutOnOneLine(ref Line line)
    {
        var record = new Record();
        return Codec.Decode(line.With(Line.MacAt, ""), record).IsPass && Codec.Encode(record, out line).IsPass ? Verdict.Pass : Verdict.Drop(DropReasons.BadCharacter);
    }

    /// <summary>The forms in which a line may have been signed, all of which mean the same.</summary>
    private static IEnumerable<Line> SpellingsOf(Line line)
    {
        yield return line;
        if (line.Text.EndsWith(';'))
        {
            yield return new(line.Text.TrimEnd(';'));
        }

        // JSON and Protocol Buffers have only UTF-8, so a line that was signed in ISO 8859-1 may have been recoded since.
        if (!Ascii.IsValid(line.Text) && Line.TextOf(line.ToBytes()) is var text && text.All(letter => letter <= byte.MaxValue))
        {
            yield return new(text);
        }
    }

    private bool IsAuthentic(Line line) => SpellingsOf(line).Any(signed => Macs.Matches(_mac, _form, MacOf(signed), line[Line.MacAt]));

    private byte[] MacOf(Line line) => Macs.Compute(_mac, secret!, line.With(Line.MacAt, Blank).ToBytes());
}
