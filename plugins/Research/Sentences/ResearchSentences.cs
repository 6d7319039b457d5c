using Marine.Nmea.Layouts;
using Marine.Router.Sdk;

namespace Marine.Plugins.Research.Sentences;

/// <summary>The makers' own sentences that a research vessel's instruments send.</summary>
[Extension("research-vessel")]
internal sealed class ResearchSentences : ISentenceLayouts
{
    public IEnumerable<SentenceLayout> Layouts => [.. MotionSentences.All, .. HipapSentences.All, .. SurveySentences.All];
}
