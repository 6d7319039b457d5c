using Marine.Router.Sdk.Endpoints;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>Makes an endpoint of a plugin's plain <see cref="IInput"/> or <see cref="IOutput"/>: each attempt is a new instance.</summary>
internal sealed class SingleConnection(string type, Func<object> create) : IEndpoint
{
    public static ValueTask DisposeAsync(object? component)
    {
        if (component is IAsyncDisposable disposable)
        {
            return disposable.DisposeAsync();
        }

        (component as IDisposable)?.Dispose();
        return ValueTask.CompletedTask;
    }

    public async Task RunAsync(EndpointContext context, CancellationToken cancellationToken)
    {
        var component = create();
        try
        {
            await context.ServeAsync(new Connection(type) { Input = context.IsRead ? component as IInput : null, Output = component as IOutput }, cancellationToken);
        }
        finally
        {
            await DisposeAsync(component);
        }
    }
}
