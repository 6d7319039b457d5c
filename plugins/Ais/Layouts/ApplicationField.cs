using System.Collections.Frozen;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Ais.Layouts;

/// <summary>A DAC and an FI, and then the payload that they name, or else its bits as they are.</summary>
internal sealed class ApplicationField(int type, IEnumerable<AisApplication> applications) : BitField
{
    private const string Name = "application";
    private const string Id = "id";

    private static readonly BitLayout Numbers = new(Number("dac", 10).Required(), Number("fid", 6).Required());
    private static readonly BitField Undecoded = Data();

    private readonly FrozenDictionary<(double?, double?), AisApplication[]> _known = applications
        .Where(application => (application.OnlyInType ?? type) == type)
        .GroupBy(application => ((double?)application.Dac, (double?)application.Fid))
        .ToFrozenDictionary(group => group.Key, group => group.ToArray());

    public override void Read(ref BitReader bits, Fields fields)
    {
        Numbers.Read(ref bits, fields);
        foreach (var application in CandidatesFor(fields))
        {
            if (bits.Has(application.Shortest) && bits.Remaining <= application.Longest
                && (application.Id is not { } wanted || bits.At(bits.Position + wanted.Spare, wanted.Bits) == wanted.Value))
            {
                fields.Add(Name, application.Name);
                if (application.Id is { } id)
                {
                    fields.Add(Id, id.Value);
                    bits.Position += id.Spare + id.Bits;
                }

                application.Layout.Read(ref bits, fields);
                return;
            }
        }

        Undecoded.Read(ref bits, fields);
    }

    public override void Write(FieldSource source, BitWriter bits)
    {
        Numbers.Write(source, bits);
        var candidates = CandidatesFor(source.Fields);
        if (!source.Fields["data"].IsNull || candidates.Length == 0)
        {
            Undecoded.Write(source, bits);
            return;
        }

        var (name, id) = (source.TakeText(Name), source.TakeNumber(Id));
        var chosen = Array.Find(candidates, application => (name ?? application.Name) == application.Name && (id ?? application.Id?.Value) == application.Id?.Value);
        if (source.Require(chosen is not null, DropReasons.UnknownType) && source.Require(name is not null || id is not null || chosen!.Id is null, "no-application"))
        {
            bits.Write(chosen!.Id?.Value ?? 0, chosen.Id?.Spare + chosen.Id?.Bits ?? 0);
            chosen.Layout.Write(source, bits);
        }
    }

    private AisApplication[] CandidatesFor(Fields fields) => _known.GetValueOrDefault((fields["dac"].Number, fields["fid"].Number), []);
}
