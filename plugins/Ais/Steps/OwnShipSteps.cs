using System.Buffers;
using System.ComponentModel.DataAnnotations;
using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Steps;

/// <summary>Turns VDO into VDM, so that an aggregator or a second display takes own ship for a target.</summary>
[Step("vdo-to-vdm", NeverBlocks = true)]
internal sealed class VdoToVdmStep : ITransform, IJoinsFragments
{
    private readonly Renamer _renamer = new('M');

    public Verdict Apply(in Message message, Emitter emitter) =>
        AisSentence.TryRead(message, out var sentence) && sentence.IsOwn ? _renamer.Emit(message, emitter) : Verdict.Pass;
}

/// <summary>Turns the VDMs of own ship's MMSI into VDO, so that a plotter does not raise a collision alarm about itself.</summary>
[Step("vdm-to-vdo", NeverBlocks = true)]
internal sealed class VdmToVdoStep(VdmToVdoStep.Options options) : ITransform, IJoinsFragments
{
    private readonly Renamer _renamer = new('O');
    private bool _isOurs;

    public sealed record Options : ICheckedOptions
    {
        /// <summary>Own ship's MMSI.</summary>
        [Range(1, 999_999_999)]
        public required int Mmsi { get; init; }

        public void Check(OptionCheck check) => PayloadFilter.RequireSentences(check, nameof(Mmsi));
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        if (!AisSentence.TryRead(message, out var sentence) || sentence.IsOwn || !sentence.IsNumbered)
        {
            return Verdict.Pass;
        }

        _isOurs = sentence.Number == 1 ? sentence.Sender?.Mmsi == options.Mmsi : _isOurs;
        return _isOurs ? _renamer.Emit(message, emitter) : Verdict.Pass;
    }
}

/// <summary>Changes the last letter of a VDM's or VDO's address. A wrong sum stays wrong.</summary>
internal sealed class Renamer(char letter)
{
    private readonly ArrayBufferWriter<byte> _renamed = new();

    public Verdict Emit(in Message message, Emitter emitter)
    {
        _renamed.ResetWrittenCount();
        var sentence = new Sentence(message.Bytes);
        if (!sentence.TryWriteWithAddress([sentence.Address[0], sentence.Address[1], (byte)'V', (byte)'D', (byte)letter], _renamed))
        {
            return Verdict.Drop(DropReasons.Malformed);
        }

        emitter.Emit(message with { Bytes = _renamed.WrittenSpan });
        return Verdict.Consumed;
    }
}
