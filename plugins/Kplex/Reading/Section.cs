namespace Marine.Plugins.Kplex.Reading;

/// <summary>One <c>key=value</c> line.</summary>
internal sealed record Setting(int Line, string Key, string Value)
{
    /// <summary>The setting as it is shown in a message.</summary>
    public override string ToString() => Excerpt.Of($"{Key}={Value}");
}

/// <summary>A <c>[type]</c> line and the settings under it. Types and keys are in lower case.</summary>
internal sealed record Section(int Line, string Type)
{
    public List<Setting> Settings { get; } = [];
}

/// <summary>Shows the user's own text in a message.</summary>
internal static class Excerpt
{
    private const int Longest = 60;

    public static string Of(string text) => text.Length <= Longest ? $"'{text}'" : $"'{text[..Longest]}...'";
}
