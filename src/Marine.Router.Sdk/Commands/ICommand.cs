namespace Marine.Router.Sdk.Commands;

/// <summary>A job that a user starts from the command line. Mark it with <see cref="CommandAttribute"/>.</summary>
/// <remarks>Write data with <see cref="Tools.StandardOutput"/>, and all else to an <see cref="ILog"/>. Options that fail their checks exit with 2 before the command is made.</remarks>
public interface ICommand
{
    /// <summary>Does the job. Returning exits with 0; throwing prints the exception's message and exits with 1.</summary>
    /// <param name="cancellationToken">Cancelled by Ctrl-C, SIGTERM or SIGHUP, after which the command has five seconds to tidy up.</param>
    Task RunAsync(CancellationToken cancellationToken);
}
