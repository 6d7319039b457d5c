using Marine.Nmea;
using Marine.Nmea.Ais;
using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Ais.Steps;

/// <summary>A filter of whole AIS payloads. It passes every other message, and drops AIS that it cannot read.</summary>
internal abstract class PayloadFilter : IFilter, IJoinsFragments
{
    /// <summary>More than any land network hears at once. A table is sure to remember this many, and holds at most twice as many.</summary>
    protected const int MostVessels = 131_072;

    protected PayloadReader Reader { get; } = new();

    public static void RequireSentences(OptionCheck check, string option)
    {
        if (check.Protocols.Count > 0 && check.Protocols.All(protocol => protocol.Name != Sentence.ProtocolName))
        {
            check.Error(option, $"this step reads AIS sentences, and the route carries {check.Protocols[0]}; put `convert: nmea0183` before it");
        }
    }

    public Verdict Judge(in Message message)
    {
        if (!AisSentence.TryRead(message, out var sentence))
        {
            Overhear(message);
            return Verdict.Pass;
        }

        var verdict = Reader.Add(message, sentence);
        return verdict.IsPass ? Judge(Reader.Whole, message.Source) : verdict.Reason is null ? Verdict.Pass : verdict;
    }

    protected abstract Verdict Judge(Transmission transmission, Source source);

    protected virtual void Overhear(in Message message)
    {
    }
}
