namespace Marine.Router.Sdk.Steps;

/// <summary>What becomes of the message that a step was given.</summary>
public readonly record struct Verdict
{
    // One reference, so that a verdict fits a register: null passes, and empty text is consumed.
    private readonly string? _outcome;

    private Verdict(string outcome) => _outcome = outcome;

    /// <summary>It goes on unchanged.</summary>
    public static Verdict Pass => default;

    /// <summary>It lives on in what the transform has emitted, or will emit, so it does not count as dropped.</summary>
    public static Verdict Consumed => new("");

    /// <summary>Whether the message goes on.</summary>
    public bool IsPass => _outcome is null;

    /// <summary>Why it was dropped, or null if it was not.</summary>
    public string? Reason => string.IsNullOrEmpty(_outcome) ? null : _outcome;

    /// <summary>It is dropped and counted.</summary>
    /// <param name="reason">A constant in kebab-case, which becomes the metrics' <c>reason</c> label.</param>
    public static Verdict Drop(string reason)
    {
        ArgumentException.ThrowIfNullOrEmpty(reason);
        return new(reason);
    }
}
