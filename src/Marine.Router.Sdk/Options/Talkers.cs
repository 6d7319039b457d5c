namespace Marine.Router.Sdk.Options;

/// <summary>The rule for a talker ID that a user gives.</summary>
public static class Talkers
{
    /// <summary>The rule, in words that fit an error message.</summary>
    public const string Rule = "a talker ID is two letters or digits, such as GP, and a leading P is kept for makers' own sentences";

    /// <summary>Whether the text follows the rule, in any letter case.</summary>
    public static bool IsValid(string text) => text is [not ('P' or 'p'), _] && text.All(char.IsAsciiLetterOrDigit);
}
