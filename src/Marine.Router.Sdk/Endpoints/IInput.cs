namespace Marine.Router.Sdk.Endpoints;

/// <summary>Brings data into the router.</summary>
public interface IInput
{
    /// <summary>Writes whatever arrives to <paramref name="intake"/>. Return at the end of the data; throw on a failure.</summary>
    Task ReadAsync(Intake intake, CancellationToken cancellationToken);
}
