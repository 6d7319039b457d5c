using System.Buffers;
using Marine.Plugins.Files.Recordings;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files.Recorder;

/// <summary>Writes messages to a run of files.</summary>
/// <remarks>
/// Each batch is one write to the system, so a killed router loses none. Nothing is synced, so the system gathers
/// the writes and the card sees few. No file is ever added to after it is closed, and no timer runs.
/// </remarks>
internal sealed class Tape : IDisposable
{
    private readonly Lock _gate = new();
    private readonly RecorderEndpoint.Options _options;
    private readonly TimeProvider _clock;
    private readonly Action<string> _drop;
    private readonly Shelf _shelf;
    private readonly Packer _packer;
    private readonly ArrayBufferWriter<byte> _pending = new();
    private readonly RecordingWriter _writer;
    private FileStream? _file;
    private long _headerLength;
    private long _openedAt;
    private bool _isClosed;

    public Tape(RecorderEndpoint.Options options, TimeProvider clock, ILog log, Action<string> drop)
    {
        (_options, _clock, _drop) = (options, clock, drop);
        _shelf = new Shelf(options.Path.FullName, clock);
        _packer = new Packer(log);
        _writer = new RecordingWriter(_pending);
    }

    /// <summary>Takes the folder, once no other recorder has it, and starts the first file.</summary>
    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        await _shelf.LockAsync(cancellationToken);
        lock (_gate)
        {
            StartFile();
        }
    }

    public void Write(MessageBatch messages)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            if (_clock.GetElapsedTime(_openedAt) >= _options.RotateEvery)
            {
                StartFile();
            }

            foreach (var message in messages)
            {
                Add(message);
            }

            Flush();
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _isClosed = true;
            _packer.Dispose();
            using (_shelf)
            {
                CloseFile();
            }
        }
    }

    private void Add(in Message message)
    {
        if (!RecordingWriter.Fits(message))
        {
            _drop(DropReasons.TooLong);
            return;
        }

        var length = _file!.Position + _pending.WrittenCount;
        if (length > _headerLength && length + RecordingWriter.RoughSizeOf(message) > _options.FileSize)
        {
            Flush();
            StartFile();
        }

        _writer.Write(message);
    }

    private void StartFile()
    {
        CloseFile();
        _packer.FinishFile();

        // Room is left for the new file to fill, and for an old one's packed copy beside it.
        var finished = _shelf.Trim(_options.Keep.Bytes - ((_options.Compress ? 2 : 1) * _options.FileSize));
        _writer.WriteHeader();
        (_headerLength, _openedAt) = (_pending.WrittenCount, _clock.GetTimestamp());
        _file = _shelf.CreateNext();
        Flush();
        _packer.Start(_options.Compress ? finished : []);
    }

    private void Flush()
    {
        try
        {
            _file!.Write(_pending.WrittenSpan);
            _pending.ResetWrittenCount();
        }
        catch (Exception e) when (e is IOException or ArgumentOutOfRangeException)
        {
            // The host reports a failure once for as long as its words stay the same, and the system's would name a new file each time.
            throw new IOException($"cannot write in {_options.Path.FullName}: {Disk.CauseOf(e)}", e);
        }
    }

    private void CloseFile()
    {
        if (_file is not { } file)
        {
            return;
        }

        _file = null;
        var isEmpty = file.Length <= _headerLength;
        file.Dispose();
        if (isEmpty && File.Exists(file.Name))
        {
            File.Delete(file.Name);
        }
    }
}
