using Marine.Plugins.Kplex.Reading;
using Marine.Plugins.Kplex.Translation;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Importing;

namespace Marine.Plugins.Kplex;

/// <summary>Translates a kplex configuration into a route file.</summary>
[Extension("kplex")]
internal sealed class KplexImporter(TimeProvider clock) : IImporter
{
    public bool Recognises(string text) => ConfigReader.Recognises(text);

    public string? Translate(string text, ImportReport report)
    {
        var notes = new Notes();
        var configuration = Configuration.Read(ConfigReader.Read(text, notes), clock, notes);
        var yaml = notes.HasErrors ? null : new Bus(configuration, notes).ToYaml();
        notes.CopyTo(report);
        return yaml;
    }
}
