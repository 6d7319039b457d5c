namespace Marine.Plugins.Sedap;

/// <summary>The reasons for a drop that only SEDAP-Express has.</summary>
internal static class Reasons
{
    public const string Unauthenticated = "unauthenticated";
    public const string BadMac = "bad-mac";
    public const string Undecryptable = "undecryptable";
    public const string NoKey = "no-key";
    public const string BadKeyExchange = "bad-key-exchange";
    public const string Unacknowledged = "unacknowledged";
    public const string Duplicate = "duplicate";
    public const string TooManyAnswers = "too-many-answers";
    public const string TooManyTargets = "too-many-targets";
    public const string NotFetched = "not-fetched";
    public const string BadRequest = "bad-request";
}
