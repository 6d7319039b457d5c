using Marine.Router.Core.Diagnostics;
using Marine.Router.Sdk.Importing;

namespace Marine.Router.Core.RouteFiles;

/// <summary>Has a plugin translate another program's configuration.</summary>
internal static class Imports
{
    /// <returns>Null if no importer recognises the text.</returns>
    public static IImporter? For(string text, Services services) => services.Create<IImporter>().FirstOrDefault(importer => Recognises(importer, text));

    /// <returns>A route file, or null after reporting why there is none.</returns>
    public static string? Translate(IImporter importer, string text, Findings findings)
    {
        try
        {
            return importer.Translate(text, new Report(findings)) is { } yaml && !findings.HasErrors ? yaml : Refuse("it cannot be translated");
        }
        catch (Exception e)
        {
            return Refuse($"the plugin that translates it failed: {Words.Cause(e)}");
        }

        string? Refuse(string why)
        {
            if (!findings.HasErrors)
            {
                findings.Error(Place.Start, why);
            }

            return null;
        }
    }

    private static bool Recognises(IImporter importer, string text)
    {
        try
        {
            return importer.Recognises(text);
        }
        catch (Exception)
        {
            // A plugin's bug must not hide what is wrong with a route file.
            return false;
        }
    }

    private sealed class Report(Findings findings) : ImportReport
    {
        public override void Error(int line, string text) => findings.Error(new Place(Math.Max(line, 1), 1), text);

        public override void Warning(int line, string text) => findings.Warning(new Place(Math.Max(line, 1), 1), text);
    }
}
