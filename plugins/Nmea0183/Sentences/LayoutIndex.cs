using System.Text;
using Marine.Nmea.Layouts;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Nmea0183.Sentences;

/// <summary>The layouts of each type: the user's, other plugins' and then our own. A plugin is loaded only when one of its types is first met. Any thread may ask.</summary>
/// <param name="plugins">Offer layouts.</param>
/// <param name="described">The user's.</param>
/// <param name="isPreferred">Whether a plugin's layout goes before the other plugins'.</param>
internal sealed class LayoutIndex(IPlugins plugins, SentenceLayout[] described, Func<SentenceLayout, bool> isPreferred)
{
    /// <summary>More types than this is noise, and then every plugin is asked once and for all.</summary>
    private const int MostAskedSingly = 256;

    private readonly Lock _gate = new();
    private readonly SentenceLayout[] _own = [.. GnssSentences.All, .. InstrumentSentences.All, .. NavigationSentences.All];
    private readonly Dictionary<Type, SentenceLayout[]> _offered = [];

    // Replaced whole, so that a known type takes no lock.
    private volatile Dictionary<Label, SentenceLayout[]> _byType = [];
    private bool _isComplete;

    public SentenceLayout[] this[Label type] => _byType.TryGetValue(type, out var layouts) ? layouts : Learn(type);

    private SentenceLayout[] Learn(Label type)
    {
        lock (_gate)
        {
            if (!_isComplete && _byType.Count < MostAskedSingly)
            {
                var name = type.ToString();
                _byType = new(_byType) { [type] = [.. All(plugins.Create<ISentenceLayouts>(name)).Where(layout => layout.Type == name)] };
            }
            else if (!_isComplete)
            {
                _byType = All(plugins.Create<ISentenceLayouts>()).GroupBy(layout => Label.Of(Encoding.ASCII.GetBytes(layout.Type))).ToDictionary(group => group.Key, group => group.ToArray());
                _isComplete = true;
            }

            return _byType.GetValueOrDefault(type) ?? [];
        }
    }

    private IEnumerable<SentenceLayout> All(IEnumerable<ISentenceLayouts> extensions) => described.Concat(extensions.SelectMany(OfferedBy).OrderByDescending(isPreferred)).Concat(_own);

    private SentenceLayout[] OfferedBy(ISentenceLayouts extension) =>
        _offered.TryGetValue(extension.GetType(), out var layouts) ? layouts : _offered[extension.GetType()] = [.. extension.Layouts];
}
