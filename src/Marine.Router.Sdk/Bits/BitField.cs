using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Bits;

/// <summary>A stretch of a bit-packed message, which yields both its decoder and its encoder. <see cref="BitFields"/> makes the usual ones.</summary>
/// <remarks>A field keeps no state, so one table serves every thread.</remarks>
public abstract class BitField
{
    /// <summary>Adds its values to a record's fields. What a short message lacks has no value.</summary>
    public abstract void Read(ref BitReader bits, Fields fields);

    /// <summary>Takes its values from a record's fields, and writes them.</summary>
    public abstract void Write(FieldSource source, BitWriter bits);
}

/// <summary>Fields one after another, in the order of their specification's table.</summary>
/// <param name="parts">The fields.</param>
public sealed class BitLayout(params BitField[] parts) : BitField
{
    /// <inheritdoc/>
    public override void Read(ref BitReader bits, Fields fields)
    {
        foreach (var part in parts)
        {
            part.Read(ref bits, fields);
        }
    }

    /// <inheritdoc/>
    public override void Write(FieldSource source, BitWriter bits)
    {
        foreach (var part in parts)
        {
            part.Write(source, bits);
        }
    }
}
