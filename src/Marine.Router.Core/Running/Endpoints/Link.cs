using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Core.Running.Endpoints;

/// <summary>One connection's life: reading, writing, and deciding when it is over.</summary>
internal sealed class Link : IDisposable
{
    /// <summary>How long a client that has stopped sending is kept with nothing to send it, which is the only way to learn if it has gone.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(3);

    /// <summary>How long a plugin gets to notice cancellation before its connection is closed under it.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);

    private readonly EndpointHost _endpoint;
    private readonly Connection _connection;
    private readonly CancellationTokenSource _over = new();
    private readonly TaskCompletionSource _written = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private readonly Source _source;
    private readonly EchoGuard? _echoes;
    private readonly Inlet _inlet;
    private volatile Outlet? _outlet;
    private bool _isClosing;

    public Link(EndpointHost endpoint, Connection connection)
    {
        _endpoint = endpoint;
        _connection = connection;
        _source = new Source(endpoint.Name, connection.Peer) { CanWait = connection.CanWait };
        var isGuarded = connection is { Output: not null, CanWait: false } && endpoint.Plan.Common.DropEchoes;
        _echoes = isGuarded ? new EchoGuard(_source, connection.IsDatagram, endpoint.Clock) : null;
        _inlet = new Inlet(endpoint, _source, _echoes, _over.Token) { OnlyListens = connection.OnlyListens };
    }

    /// <summary>Whether there may be more to send once the peer has stopped sending. A client that is only answered may still await its answers.</summary>
    private bool OutlivesInput => _outlet is not null && (_written.Task.IsCompleted || _endpoint.Plan.Type.IsServer);

    /// <summary>Follows whether routes read and write the endpoint, at the start and after each reload.</summary>
    public void Adapt()
    {
        lock (_gate)
        {
            if (_isClosing || _connection.Output is null)
            {
                return;
            }

            if (_outlet is null && (_endpoint.IsWritten || Outlet.Converses(_endpoint, _connection)))
            {
                _outlet = new Outlet(_endpoint, _connection, _source, _echoes);
                _inlet.Sessions = _outlet.Sessions;
            }

            if (_outlet is not null && _endpoint.IsWritten && !_written.Task.IsCompleted)
            {
                _endpoint.Outlets.Add(_outlet);
                _written.SetResult();
            }
        }
    }

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        var over = _over.Token;
        var reading = _connection.Input is { } input ? Task.Run(() => ReadAsync(input, over), CancellationToken.None) : null;
        var writing = _connection.Output is null ? null : Task.Run(() => WriteAsync(over), CancellationToken.None);
        var idling = _connection.IdleTimeout is { } timeout ? FailWhenIdleAsync(timeout, over) : null;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, over);
        try
        {
            List<Task> running = [.. new[] { Task.Delay(Timeout.Infinite, stop.Token), reading, writing, idling }.OfType<Task>()];
            while (true)
            {
                // A write may fail deep inside a route's call, which is no place to start closing down.
                var finished = await Task.WhenAny(running).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
                await finished;
                running.Remove(finished);
                if (finished == reading ? !OutlivesInput : finished != writing)
                {
                    return;
                }

                if (finished == reading && _endpoint.Plan.Type.IsServer)
                {
                    running.Add(LingerAsync(_outlet!, over));
                }
                else if (finished == reading)
                {
                    _endpoint.EndInput();
                }
            }
        }
        finally
        {
            await CloseAsync(reading, writing);
        }
    }

    public void Dispose()
    {
        foreach (var session in _inlet.Sessions.OfType<IDisposable>())
        {
            session.Dispose();
        }

        _inlet.Dispose();
        _over.Dispose();
    }

    private async Task ReadAsync(IInput input, CancellationToken over)
    {
        await _endpoint.Started.WaitAsync(over);
        await input.ReadAsync(_inlet, over);

        // A peer that closes may have been cut off, but a file's last line just has no line end.
        await _inlet.EndAsync(_endpoint.Plan.Type.IsServer ? Boundary.Disconnect : Boundary.EndOfFile);
    }

    private async Task WriteAsync(CancellationToken over)
    {
        await _written.Task.WaitAsync(over);
        await _outlet!.WriteAsync(over);
    }

    private async Task FailWhenIdleAsync(TimeSpan timeout, CancellationToken over)
    {
        var longestDelay = TimeSpan.FromDays(1);
        await _endpoint.Started.WaitAsync(over);
        for (var left = timeout; left > TimeSpan.Zero; left = timeout - (_endpoint.Clock.GetUptime() - _inlet.LastHeard))
        {
            await Task.Delay(left < longestDelay ? left + TimeSpan.FromMilliseconds(1) : longestDelay, _endpoint.Clock, over);
        }

        throw new TimeoutException($"nothing has come from {_connection.Peer} for {Options.Scalars.Format(timeout)}");
    }

    private async Task LingerAsync(Outlet outlet, CancellationToken over)
    {
        long writes;
        do
        {
            writes = outlet.Writes;
            await Task.Delay(Linger, _endpoint.Clock, over);
        }
        while (outlet.Writes != writes || outlet.QueuedBytes > 0);
    }

    private async Task CloseAsync(Task? reading, Task? writing)
    {
        lock (_gate)
        {
            _isClosing = true;
        }

        if (_outlet is not null)
        {
            _endpoint.Outlets.Remove(_outlet);
        }

        _inlet.Close(Boundary.Disconnect);
        var stopped = Task.WhenAll(new[] { _over.CancelAsync(), reading, writing }.OfType<Task>());
        await stopped.WaitAsync(Grace, _endpoint.Clock).Quietly();
        _outlet?.Abandon();
    }
}
