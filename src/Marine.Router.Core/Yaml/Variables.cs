using System.Text.RegularExpressions;
using Marine.Router.Core.Diagnostics;

namespace Marine.Router.Core.Yaml;

/// <summary>Replaces <c>${NAME}</c> in values, after parsing, so that no secret can change the file's structure.</summary>
/// <param name="LookUp">Gives a variable's value, or null.</param>
/// <param name="AreRequired">Whether an unset variable is an error and not only a warning.</param>
internal sealed partial record Variables(Func<string, string?> LookUp, bool AreRequired)
{
    /// <summary>Swaps the braces for private characters, since YAML would end <c>{ port: ${PORT} }</c> at the wrong one. Columns stay as they are.</summary>
    public static string Shield(string text) => Written().Replace(text, "$$\uE000$1\uE001");

    public static string Unshield(string text) => text.Replace('\uE000', '{').Replace('\uE001', '}');

    public Scalar Expand(string text, Place place, bool isPlain, Findings findings)
    {
        var (isSecret, isUnknown) = (false, false);
        var expanded = Shielded().Replace(text, match =>
        {
            var name = match.Groups[2].Value;
            if (match.Groups[1].Success)
            {
                return $"${{{name}}}";
            }

            var value = LookUp(name);
            isSecret = true;
            isUnknown |= value is null;
            if (value is null)
            {
                Action<Place, string> report = AreRequired ? findings.Error : findings.Warning;
                report(place, $"the environment variable {name} is not set; set it before the router runs");
            }

            return value ?? "";
        });
        return new Scalar(place, expanded, isPlain && !isSecret) { IsSecret = isSecret, IsUnknown = isUnknown };
    }

    [GeneratedRegex(@"\$\{([A-Za-z_][A-Za-z0-9_]{0,255})\}")]
    private static partial Regex Written();

    // A doubled dollar keeps the text as it stands.
    [GeneratedRegex("(\\$)?\\$\uE000([A-Za-z0-9_]+)\uE001")]
    private static partial Regex Shielded();
}
