using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Marine.Plugins.Techsas.Publishing;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Techsas.NetCdf;

/// <summary>Keeps a file open for each frame of each device, and closes it when its time comes. All its periods are on the steady clock.</summary>
internal sealed class Archive : IOutput, IDisposable
{
    private const int LargestRecord = 256 * 1024;

    private static readonly TimeSpan Round = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly NetCdfEndpoint.Options _options;
    private readonly TimeProvider _clock;
    private readonly ILog _log;
    private readonly Action<string> _drop;
    private readonly Sampler _sampler;
    private readonly ITimer _timer;
    private readonly Dictionary<(string Device, string Frame), Entry> _open = [];
    private TimeSpan? _failedAt;
    private string? _failure;
    private bool _isClosed;

    public Archive(NetCdfEndpoint.Options options, TimeProvider clock, ILog log, Action<string> drop)
    {
        (_options, _clock, _log, _drop) = (options, clock, log, drop);
        _sampler = new(options.Devices, drop);
        _timer = clock.CreateTimer(_ => CloseWhere(IsOver), null, Round, Round);
    }

    public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            foreach (var message in messages)
            {
                if (_sampler.Take(message) is { } sample)
                {
                    Store(sample);
                }
            }
        }

        return ValueTask.CompletedTask;
    }

    public ValueTask CompleteAsync(CancellationToken cancellationToken)
    {
        CloseWhere(_ => true);
        return ValueTask.CompletedTask;
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_gate)
        {
            _isClosed = true;
            CloseWhere(_ => true);
        }
    }

    // The last is how the runtime reports a file over the system's size limit.
    private static bool IsDiskFault(Exception e) => e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private void Store(Sample sample)
    {
        foreach (var sent in sample.Message.Elements())
        {
            if (sample.Description.FrameOf(sent) is { } frame && TryStore(sample.Device, frame, sent) is { } reason)
            {
                _drop(reason);
            }
        }
    }

    /// <returns>Why the frame is lost, if it is.</returns>
    private string? TryStore(Device device, Frame frame, XElement sent)
    {
        var (key, now) = ((device.Wording, frame.Digest), _clock.GetUptime());
        if (Times.Parse(sent.Text("acquisitiontime")) is not { } time)
        {
            return DropReasons.Malformed;
        }

        if (_open.TryGetValue(key, out var entry) && (now - entry.Opened >= _options.RotateEvery || entry.File.Length + entry.File.RecordSize > _options.RotateSize.Bytes))
        {
            CloseWhere(open => open == entry);
        }

        if (now - _failedAt < Round)
        {
            return "write-failed";
        }

        try
        {
            if (!_open.TryGetValue(key, out entry))
            {
                if (_open.Count >= _options.MaxFiles)
                {
                    _log.Warn($"there are already {_options.MaxFiles} open files; raise `max-files` for more");
                    return "too-many-files";
                }

                if (new Layout(device, frame, _options) is not { RecordSize: <= LargestRecord } layout)
                {
                    return DropReasons.TooLong;
                }

                _open[key] = entry = new(new(_options.Path, layout, time, _clock), (device.Id, frame.Name), frame.Element.Number("period") ?? 0, now);
            }

            entry.Written = now;
            entry.File.Append(sent, time);
        }
        catch (Exception e) when (IsDiskFault(e))
        {
            Report(e);
            return "write-failed";
        }

        if (_failure is not null)
        {
            _failure = null;
            _log.Info($"recording in {_options.Path.FullName} again");
        }

        return null;
    }

    /// <summary>Whether its time is up, its data have stopped, or they now go to a file with another description.</summary>
    private bool IsOver(Entry entry)
    {
        var now = _clock.GetUptime();
        var idle = now - entry.Written;
        return now - entry.Opened >= _options.RotateEvery
            || (idle >= _options.CloseAfter && idle.TotalSeconds >= 3 * entry.Period)
            || (idle >= Round && _open.Values.Any(other => other.Subject == entry.Subject && other.Opened >= entry.Written && other != entry));
    }

    private void CloseWhere(Func<Entry, bool> isDue)
    {
        lock (_gate)
        {
            foreach (var (key, entry) in _open.Where(open => isDue(open.Value)).ToList())
            {
                _open.Remove(key);
                try
                {
                    entry.File.Dispose();
                }
                catch (Exception e) when (IsDiskFault(e))
                {
                    Report(e);
                }
            }
        }
    }

    private void Report(Exception fault)
    {
        var cause = Disk.CauseOf(fault);
        if (cause != _failure)
        {
            _log.Warn($"cannot write in {_options.Path.FullName}: {cause}; frames are lost until it can");
        }

        (_failure, _failedAt) = (cause, _clock.GetUptime());
    }

    private sealed class Entry(FrameFile file, (string Device, string Frame) subject, double period, TimeSpan opened)
    {
        public FrameFile File => file;

        public (string Device, string Frame) Subject => subject;

        public double Period => period;

        public TimeSpan Opened => opened;

        public TimeSpan Written { get; set; }
    }
}
