using System.Buffers;
using Marine.Router.Sdk.Protocols;

namespace Marine.Nmea;

/// <summary>A maker's own way to sum some sentences, in place of <c>*hh</c>. Mark the class with <see cref="Router.Sdk.ExtensionAttribute"/>.</summary>
/// <remarks>It is asked only about sentences that lack a right ordinary sum, so it costs the others nothing. Any thread may ask.</remarks>
public interface ISumRule
{
    /// <summary>Whether the sentence goes by this rule.</summary>
    bool Covers(Sentence sentence);

    /// <summary>Checks the sum of a sentence that it covers.</summary>
    Integrity Verify(Sentence sentence);

    /// <summary>Writes the sentence with a right sum and a line end.</summary>
    /// <returns>False if it is too damaged to tell where its sum belongs.</returns>
    bool TrySeal(Sentence sentence, IBufferWriter<byte> destination);
}
