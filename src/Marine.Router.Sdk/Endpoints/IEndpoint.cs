namespace Marine.Router.Sdk.Endpoints;

/// <summary>Opens or accepts connections, and hands each to the host.</summary>
public interface IEndpoint
{
    /// <summary>Makes one attempt, and lasts as long as it works.</summary>
    /// <remarks>
    /// Throw on any failure: the host logs the exception's message, backs off and calls again, for ever.
    /// It backs off further after a <see cref="RefusedException"/>.
    /// Returning means that the endpoint has ended for good, as a file does; so does a <see cref="PermanentFailureException"/>.
    /// </remarks>
    Task RunAsync(EndpointContext context, CancellationToken cancellationToken);
}
