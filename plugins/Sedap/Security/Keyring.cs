using Marine.Plugins.Sedap.Messages;
using Marine.Plugins.Sedap.Wire;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Security;

/// <summary>One connection's keys. Where keys are exchanged, the route file's serves for KEYEXCHANGE alone.</summary>
internal sealed class Keyring(SedapOptions options) : IReceiver
{
    private readonly TaskCompletionSource _confirmed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private volatile Envelope? _agreed;
    private volatile Envelope? _inUse;
    private Envelope? _previous;

    /// <summary>The route file's key, or none.</summary>
    public Envelope Shared { get; } = new(options, options.Key is { } key ? new Secret(Secret.KeyIn(key) ?? [], Secret.FromHex(options.Iv) ?? []) : null);

    /// <summary>What messages are sent under, or null while no key has been agreed.</summary>
    public Envelope? Sending => options.KeyExchange is null ? Shared : _inUse;

    /// <summary>Completes when there first is an agreed key to send under.</summary>
    public Task Confirmed => _confirmed.Task;

    /// <summary>Whether the latest key is in use at both ends.</summary>
    public bool IsSettled => _inUse is { } key && key == _agreed;

    /// <summary>Accepts a new key from now on, and the old one until the peer has used the new.</summary>
    public void Agree(Secret secret)
    {
        lock (_gate)
        {
            (_previous, _agreed) = (_inUse, new Envelope(options, secret));
        }
    }

    /// <summary>Sends under the new key, now that the peer has it.</summary>
    public void Confirm()
    {
        lock (_gate)
        {
            _inUse = _agreed;
            _ = _inUse is not null && _confirmed.TrySetResult();
        }
    }

    public Verdict Receive(Line wire, out Line plain)
    {
        if (options.KeyExchange is null)
        {
            return Shared.Open(wire, out plain);
        }

        lock (_gate)
        {
            return OpenWithAny(wire, out plain);
        }
    }

    private Verdict OpenWithAny(Line wire, out Line plain)
    {
        plain = wire;
        var verdict = _agreed?.Open(wire, out plain) ?? Verdict.Drop(Reasons.NoKey);
        if (verdict.IsPass)
        {
            _previous = null;
            Confirm();
            return verdict;
        }

        if (_previous?.Open(wire, out plain).IsPass == true)
        {
            return Verdict.Pass;
        }

        var shared = Shared.Open(wire, out plain);
        return shared.Reason == DropReasons.Noise || (shared.IsPass && plain.Type == "KEYEXCHANGE") ? shared : verdict;
    }
}
