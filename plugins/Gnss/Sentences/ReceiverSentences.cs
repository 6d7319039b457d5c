using Marine.Nmea.Layouts;
using Marine.Router.Sdk;

namespace Marine.Plugins.Gnss.Sentences;

/// <summary>Adds satellite receivers' own sentences to NMEA 0183.</summary>
[Extension("gnss-sentences", For = "ATR DOP FPD GSI HPD KSXT NTR ORI PASHR PIR PTNL TRA")]
internal sealed class ReceiverSentences : ISentenceLayouts
{
    public IEnumerable<SentenceLayout> Layouts => [.. HeadingSentences.All, .. PositionSentences.All, .. PirSentences.All];
}
