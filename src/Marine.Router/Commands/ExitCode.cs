namespace Marine.Router.Commands;

internal static class ExitCode
{
    /// <summary>Done, even if damaged input was skipped.</summary>
    public const int Done = 0;

    public const int Failed = 1;

    /// <summary>Bad usage or a bad route file.</summary>
    public const int BadUsage = 2;
}
