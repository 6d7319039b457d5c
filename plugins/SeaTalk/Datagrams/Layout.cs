using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.SeaTalk.Datagrams;

/// <summary>One kind of datagram. It yields both the decoder and the encoder.</summary>
/// <param name="start">Its first bytes in hex, with their usual values. The rest, up to the length that its attribute gives, are zero.</param>
/// <param name="kind">Its name, which a record has as the field <c>kind</c>.</param>
/// <param name="role">What it is for.</param>
/// <param name="fields">Its values.</param>
internal sealed class Layout(string start, string kind, Role role, params Field[] fields)
{
    private const string KindField = "kind";

    /// <summary>The bits that no field explains, where they differ from the usual, so that a record encodes back to its own bytes.</summary>
    private const string SpareField = "spare";

    private readonly byte[] _usual = Pad(Convert.FromHexString(start.Replace(" ", "", StringComparison.Ordinal)));

    public byte Command => _usual[0];

    public string Kind => kind;

    public Role Role => role;

    /// <summary>Whether the attribute's high nibble tells this kind from others of its command and length.</summary>
    public bool IsKeyedByAttribute { get; init; }

    /// <summary>The bytes that repeat another with every bit inverted.</summary>
    public (int Of, int At)[] Inverses { get; init; } = [];

    public Action<Fields, Readings>? Read { get; init; }

    public int Length => _usual.Length;

    public bool HasAttribute(byte attribute) => ((attribute ^ _usual[1]) & (IsKeyedByAttribute ? 0xFF : 0x0F)) == 0;

    public bool Has(Fields given) =>
        given[KindField].Text is var wanted && (wanted is null || wanted == kind)
            && given.All(field => field.Name is KindField or SpareField || Array.Exists(fields, own => own.Name == field.Name));

    public bool AreInversesRight(ReadOnlySpan<byte> datagram)
    {
        foreach (var (of, at) in Inverses)
        {
            if (datagram[of] + datagram[at] != 0xFF)
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>False if a value is out of range.</returns>
    public bool TryDecode(ReadOnlySpan<byte> datagram, Fields values)
    {
        values.Add(KindField, kind);
        foreach (var field in fields)
        {
            if (field.Read(datagram) is not { } value)
            {
                return false;
            }

            values.Add(field.Name, value);
        }

        Span<byte> spare = stackalloc byte[Length];
        for (var i = 0; i < Length; i++)
        {
            spare[i] = (byte)(datagram[i] ^ _usual[i]);
        }

        if (KeepUnexplained(spare).ContainsAnyExcept((byte)0))
        {
            values.Add(SpareField, Convert.ToHexString(spare));
        }

        return true;
    }

    public Verdict Encode(Fields values, out byte[] datagram)
    {
        datagram = [.. _usual];
        Span<byte> spare = stackalloc byte[Length];
        if (values[SpareField].Text is { } hex && Convert.FromHexString(hex, spare, out _, out _) != System.Buffers.OperationStatus.Done)
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        KeepUnexplained(spare);
        for (var i = 0; i < Length; i++)
        {
            datagram[i] ^= spare[i];
        }

        foreach (var field in fields)
        {
            if (!field.Write(values[field.Name], values, datagram))
            {
                return Verdict.Drop(values[field.Name].IsNull ? "missing-field" : DropReasons.OutOfRange);
            }
        }

        foreach (var (of, at) in Inverses)
        {
            datagram[at] = (byte)~datagram[of];
        }

        return Verdict.Pass;
    }

    private static byte[] Pad(byte[] start) => [.. start, .. new byte[DatagramTable.LengthOf(start[1]) - start.Length]];

    private Span<byte> KeepUnexplained(Span<byte> bits)
    {
        bits[0] = 0;
        bits[1] &= (byte)(IsKeyedByAttribute ? 0 : 0xF0);
        foreach (var field in fields)
        {
            field.Covers.Write(bits, 0);
        }

        foreach (var (_, at) in Inverses)
        {
            bits[at] = 0;
        }

        return bits;
    }
}
