using Marine.Router.Sdk;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Probe.Recognition;

/// <summary>The protocols that can be recognised: each that is installed and frames a stream, and any other ways that it has of marking one.</summary>
internal sealed class Repertoire
{
    private readonly Dictionary<Protocol, string> _variants = [];

    public Repertoire(IPlugins plugins)
    {
        Usual = [.. plugins.ListProtocols().Where(protocol => protocol is { RidesIn: null, Framing: not Framing.None })];
        foreach (var protocol in Usual.Where(protocol => protocol.UsualLine.MarksErrors))
        {
            foreach (var (option, variant) in plugins.VariantsOf(protocol.Name))
            {
                if (variant.UsualLine.MarksErrors && variant.UsualLine != protocol.UsualLine)
                {
                    _variants[variant] = option;
                }
            }
        }
    }

    /// <summary>Each with its default options.</summary>
    public IReadOnlyList<Protocol> Usual { get; }

    public IEnumerable<Protocol> Variants => _variants.Keys;

    public IEnumerable<Protocol> All => Usual.Concat(Variants);

    /// <summary>What a route file must say to get the variants among these.</summary>
    public IReadOnlyList<string> OptionsFor(Survey survey) => [.. survey.Found.Select(tally => _variants.GetValueOrDefault(tally.Protocol)).OfType<string>()];
}
