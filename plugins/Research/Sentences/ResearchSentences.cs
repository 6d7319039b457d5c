using Marine.Nmea.Layouts;
using Marine.Router.Sdk;

namespace Marine.Plugins.Research.Sentences;

/// <summary>The makers' own sentences that a research vessel's instruments send.</summary>
[Extension("research-vessel", For = "PASHR PFEC PKEL PSIM PSXN PTNL UWFO")]
internal sealed class ResearchSentences : ISentenceLayouts
{
    public IEnumerable<SentenceLayout> Layouts => [.. MotionSentences.All, .. HipapSentences.All, .. SurveySentences.All];
}
