using System.Buffers;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Bytes;

/// <summary>A little-endian structure of whole bytes, in the order of its specification. It yields both the decoder and the encoder.</summary>
/// <param name="fields">Its fields, from the words of <see cref="ByteField"/>.</param>
public sealed class ByteLayout(params ByteField[] fields)
{
    /// <summary>Adds the fields of data that must be exactly as long as they are.</summary>
    public Verdict Decode(ReadOnlySpan<byte> data, Fields values) =>
        (Read(ref data, values) ?? (data.IsEmpty ? null : DropReasons.Malformed)) is { } fault ? Verdict.Drop(fault) : Verdict.Pass;

    /// <summary>Writes a record's fields, and names the <see cref="Record.Culprit"/> if it cannot.</summary>
    /// <param name="record">Has the values.</param>
    /// <param name="destination">Takes the data.</param>
    /// <param name="others">The record's fields that belong to its envelope, and not to this layout.</param>
    public Verdict Encode(Record record, IBufferWriter<byte> destination, params string[] others)
    {
        (var fault, record.Culprit) = Write(record.Fields, destination, others);
        return fault is null ? Verdict.Pass : Verdict.Drop(fault);
    }

    internal string? Read(ref ReadOnlySpan<byte> data, Fields values)
    {
        foreach (var field in fields)
        {
            if (field.Read(ref data, values) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    internal (string? Fault, string? Culprit) Write(Fields values, IBufferWriter<byte> destination, string[] others)
    {
        foreach (var (name, _) in values.Span)
        {
            if (!others.Contains(name) && !Array.Exists(fields, field => field.Name == name))
            {
                return (DropReasons.UnknownField, name);
            }
        }

        foreach (var field in fields)
        {
            if (field.Write(values[field.Name], destination) is { } fault)
            {
                return (fault, field.Name);
            }
        }

        return default;
    }
}
