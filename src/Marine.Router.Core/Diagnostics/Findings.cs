namespace Marine.Router.Core.Diagnostics;

/// <summary>A line and a column, both counted from 1.</summary>
internal readonly record struct Place(int Line, int Column)
{
    public static Place Start => new(1, 1);
}

/// <summary>Something wrong, or probably wrong, with a route file.</summary>
internal sealed record Finding(Place Place, string Text, bool IsError)
{
    public string Format(string file) => $"{file}:{Place.Line}:{Place.Column}: {(IsError ? "" : "warning: ")}{Words.Printable(Text)}";
}

/// <summary>The one list that every check adds to, so that a user sees all the errors at once.</summary>
internal sealed class Findings
{
    private const int Most = 200;

    private readonly HashSet<Finding> _all = [];

    public bool HasErrors { get; private set; }

    public bool IsFull => _all.Count >= Most;

    public IEnumerable<Finding> InOrder => _all.OrderBy(finding => finding.Place.Line).ThenBy(finding => finding.Place.Column);

    public void Error(Place place, string text)
    {
        if (!IsFull || !HasErrors)
        {
            _all.Add(new Finding(place, text, IsError: true));
        }

        HasErrors = true;
    }

    public void Warning(Place place, string text)
    {
        if (!IsFull)
        {
            _all.Add(new Finding(place, text, IsError: false));
        }
    }

    public void Add(IEnumerable<Finding> findings)
    {
        foreach (var (place, text, isError) in findings)
        {
            Action<Place, string> report = isError ? Error : Warning;
            report(place, text);
        }
    }

    /// <summary>Reports a name that is not among the known ones, with the likeliest of those.</summary>
    public void Unknown(Place place, string what, string name, IEnumerable<string> known) =>
        Error(place, IsFull ? $"unknown {what}" : Words.Unknown(what, name, known));
}
