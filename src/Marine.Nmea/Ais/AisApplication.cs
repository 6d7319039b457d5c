using Marine.Router.Sdk.Bits;

namespace Marine.Nmea.Ais;

/// <summary>Adds binary payloads to AIS types 6 and 8. Mark the class with <see cref="Router.Sdk.ExtensionAttribute"/>.</summary>
public interface IAisApplications
{
    /// <summary>The payloads. One for a DAC and FI that are built in goes first.</summary>
    IEnumerable<AisApplication> Applications { get; }
}

/// <summary>The layout of what follows one DAC and FI.</summary>
/// <param name="name">What it is, in kebab-case, which records give in the field <c>application</c>.</param>
/// <param name="dac">The designated area code.</param>
/// <param name="fid">The function identifier.</param>
/// <param name="fields">Its fields, from the bit after the FI.</param>
public sealed class AisApplication(string name, int dac, int fid, params BitField[] fields)
{
    /// <summary>What it is.</summary>
    public string Name => name;

    /// <summary>The designated area code.</summary>
    public int Dac => dac;

    /// <summary>The function identifier.</summary>
    public int Fid => fid;

    /// <summary>Its fields.</summary>
    public BitLayout Layout { get; } = new(fields);

    /// <summary>6 if it is only addressed or 8 if it is only broadcast, where the other type may have another layout under the same numbers.</summary>
    public int? OnlyInType { get; init; }

    /// <summary>Tells it from others under one FI, by the value of the payload's first bits, which are then not among its fields.</summary>
    /// <remarks>Records give the value in the field <c>id</c>.</remarks>
    public (int Spare, int Bits, int Value)? Id { get; init; }

    /// <summary>The fewest bits after the FI that can be this. A shorter payload keeps its bits undecoded.</summary>
    public int Shortest { get; init; }

    /// <summary>The most bits after the FI that can be this. So does a longer one.</summary>
    public int Longest { get; init; } = int.MaxValue;
}
