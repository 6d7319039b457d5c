using System.Text;
using Marine.Nmea.Ais;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Bits;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Steps;

/// <summary>Turns VDM and VDO sentences into raw AIS payloads, and drops everything else.</summary>
[Step("dearmor", NeverBlocks = true)]
internal sealed class DearmorStep(DearmorStep.Options options, IPlugins plugins) : ITransform, IJoinsFragments
{
    private const string Raw = "raw";

    private readonly Protocol _raw = plugins.FindProtocol(Raw)!;
    private readonly PayloadReader _reader = new();
    private readonly BitWriter _payload = new();

    public sealed record Options : IConvertingOptions, ICheckedOptions
    {
        /// <summary>binary: the payload's bytes, with zeros to fill the last. hex: a line with its length in bits, as in 168:04a1.</summary>
        public PayloadForm Form { get; init; } = PayloadForm.Binary;

        string IConvertingOptions.Produces => Raw;

        public void Check(OptionCheck check) => PayloadFilter.RequireSentences(check, nameof(Form));
    }

    public Verdict Apply(in Message message, Emitter emitter)
    {
        var verdict = AisSentence.TryRead(message, out var sentence) ? _reader.Add(message, sentence) : Verdict.Drop(DropReasons.NoConversion);
        if (!verdict.IsPass)
        {
            return verdict;
        }

        _payload.Clear();
        _payload.Write(_reader.Whole.Bits);
        var bytes = options.Form == PayloadForm.Binary ? _payload.Bytes : Encoding.ASCII.GetBytes($"{_payload.Length}:{Convert.ToHexStringLower(_payload.Bytes)}\n");
        emitter.Emit(message with { Bytes = bytes, Protocol = _raw });
        return Verdict.Consumed;
    }
}
