using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using static Marine.Router.Sdk.Bits.BitFields;

namespace Marine.Plugins.Rtcm.Version2;

/// <summary>A range or rate correction whose steps are sixteen times as large if an earlier bit is set. Its lowest value means "do not use".</summary>
internal sealed class Correction(string name, int bits, double step)
{
    private const int Coarser = 16;

    public static Correction Range { get; } = new("prc", 16, 0.02);

    public static Correction Rate { get; } = new("rrc", 8, 0.002);

    /// <summary>The scale bit. A record that leaves it out gets the finer steps, if those reach.</summary>
    public static BitField Scale(string name, params Correction[] scaled) => new ScaleField(name, scaled);

    public BitField ScaledBy(string scale, params Correction[] scaled)
    {
        var (fine, coarse) = (Signed(name, bits, step, unavailable: -1 << (bits - 1)), Signed(name, bits, Coarser * step, unavailable: -1 << (bits - 1)));
        return Choice(fields => ScaleIn(fields, scale, scaled) == 1 ? coarse : fine);
    }

    private static double ScaleIn(Fields fields, string scale, Correction[] scaled) => fields[scale].Number ?? (scaled.Any(value => value.NeedsCoarseSteps(fields)) ? 1 : 0);

    private bool NeedsCoarseSteps(Fields fields) => Math.Abs(fields[name].Number ?? 0) / step >= (1 << (bits - 1)) - 0.5;

    private sealed class ScaleField(string name, Correction[] scaled) : BitField
    {
        public override void Read(ref BitReader bits, Fields fields) => fields.Add(name, bits.TryRead(1));

        public override void Write(FieldSource source, BitWriter bits)
        {
            source.Require(source.TakeNumber(name) is null or 0 or 1, DropReasons.OutOfRange);
            bits.Write((long)ScaleIn(source.Fields, name, scaled), 1);
        }
    }
}
