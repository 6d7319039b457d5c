using System.Globalization;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Nmea2000.Pgns;

/// <summary>One PGN's fields, in order, and what they mean. It yields both the decoder and the encoder.</summary>
internal sealed class Layout(int pgn, int priority, params Field[] fields)
{
    public int Pgn { get; } = pgn;

    public string Type { get; } = pgn.ToString(CultureInfo.InvariantCulture);

    /// <summary>What it is usually sent with.</summary>
    public int Priority { get; } = priority;

    /// <summary>The fewest bytes that any version of it has. Later versions add fields at the end.</summary>
    public int Shortest { get; init; } = 1;

    public Role Role { get; init; } = Role.Report;

    /// <inheritdoc cref="Protocol.SubjectOf"/>
    public Label? Subject { get; init; }

    /// <summary>The readings without any of which its sender is no use on that subject.</summary>
    public Reading[]? Essentials { get; init; }

    /// <summary>Picks the instance or the reference out of its first eight bytes; see <see cref="Protocol.VariantOf"/>.</summary>
    public Func<ReadOnlySpan<byte>, int>? Variant { get; init; }

    public Action<Fields, Readings>? Read { get; init; }

    public Verdict Decode(Span<byte> data, Record record)
    {
        if (data.Length < Shortest)
        {
            return Verdict.Drop(DropReasons.Cut);
        }

        var bits = new Bits(data);
        foreach (var field in fields)
        {
            field.Read(ref bits, record.Fields);
        }

        Read?.Invoke(record.Fields, record.Readings);
        return Verdict.Pass;
    }

    /// <returns>The part of the room that is written. Any fault is noted in the source.</returns>
    public Span<byte> Encode(FieldSource source, Span<byte> room)
    {
        var bits = new Bits(room);
        foreach (var field in fields)
        {
            field.Write(source, ref bits);
        }

        return bits.Passed;
    }
}
