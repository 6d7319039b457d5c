using System.Runtime.InteropServices;

namespace Marine.Router.Service;

/// <summary>Takes over the signals that would end the process.</summary>
internal sealed class Signals : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly SemaphoreSlim _hangUps = new(0);
    private readonly PosixSignalRegistration[] _registrations;
    private readonly bool _stopsOnHangUp;

    /// <param name="stopsOnHangUp">Whether SIGHUP means that the terminal has gone, and not that there is a route file to reload.</param>
    public Signals(bool stopsOnHangUp = false)
    {
        _stopsOnHangUp = stopsOnHangUp;
        _registrations = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGQUIT, PosixSignal.SIGHUP], signal => PosixSignalRegistration.Create(signal, Handle));
    }

    /// <summary>SIGTERM, Ctrl-C or Ctrl-\.</summary>
    public CancellationToken Stop => _stop.Token;

    public Task NextHangUpAsync(CancellationToken cancellationToken) => _hangUps.WaitAsync(cancellationToken);

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (context.Signal != PosixSignal.SIGHUP || _stopsOnHangUp)
        {
            _ = _stop.CancelAsync();
        }
        else if (_hangUps.CurrentCount == 0)
        {
            _hangUps.Release();
        }
    }
}
