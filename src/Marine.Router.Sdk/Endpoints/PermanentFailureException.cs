namespace Marine.Router.Sdk.Endpoints;

/// <summary>A failure that no further attempt can mend. The endpoint ends for good, and the run counts as failed.</summary>
/// <param name="message">What is wrong, for the log.</param>
/// <param name="cause">The exception behind it, if any.</param>
public sealed class PermanentFailureException(string message, Exception? cause = null) : Exception(message, cause);
