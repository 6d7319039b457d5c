using Marine.Router.Sdk.Importing;

namespace Marine.Plugins.Kplex.Reading;

/// <summary>Collects errors and warnings, to pass them on in the order of their lines.</summary>
internal sealed class Notes : ImportReport
{
    private readonly List<(int Line, string Text, bool IsError)> _notes = [];

    public bool HasErrors { get; private set; }

    public override void Error(int line, string text)
    {
        _notes.Add((line, text, IsError: true));
        HasErrors = true;
    }

    public override void Warning(int line, string text) => _notes.Add((line, text, IsError: false));

    /// <summary>Passes on the errors if there are any, and otherwise the warnings, which are about a translation.</summary>
    public void CopyTo(ImportReport report)
    {
        foreach (var (line, text, _) in InOrder())
        {
            (HasErrors ? report.Error : (Action<int, string>)report.Warning)(line, text);
        }
    }

    /// <summary>Passes on the errors as warnings, each with what follows from it.</summary>
    public void Excuse(ImportReport report, string consequence)
    {
        foreach (var (line, text, _) in InOrder())
        {
            report.Warning(line, $"{consequence}: {text}");
        }
    }

    private IEnumerable<(int Line, string Text, bool IsError)> InOrder() => _notes.Where(note => note.IsError == HasErrors).Distinct().OrderBy(note => note.Line);
}
