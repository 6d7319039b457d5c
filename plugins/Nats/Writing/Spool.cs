using System.Buffers;
using System.Text;
using Marine.Plugins.Nats.Parcels;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Nats.Writing;

/// <summary>A backlog on disk. It holds parcels as they will be published, so that a resend after a restart has the same id and the same messages.</summary>
internal sealed class Spool : IBacklog
{
    private const long LargestSegment = 4 << 20;

    private readonly string _folder;
    private readonly long _limit;
    private readonly ILog _log;
    private readonly Action<string, int> _drop;
    private readonly List<Segment> _segments;
    private readonly FileStream _cursor;
    private readonly Syncer _syncer;
    private readonly ArrayBufferWriter<byte> _record = new();
    private readonly ArrayBufferWriter<byte> _framed = new();
    private (Segment Segment, FileStream File)? _writing;
    private (Segment Segment, IEnumerator<Parcel?> Parcels)? _reading;
    private Segment? _lastDamaged;
    private uint _lastNumber;
    private long _size;
    private string? _lastUnconfirmed;
    private bool _isAllRead;
    private volatile bool _isEmpty;
    private bool _isFailing;

    /// <exception cref="IOException">The folder cannot be used, or another router has it.</exception>
    public Spool(string folder, long limit, TimeProvider clock, ILog log, Action<string, int> drop)
    {
        (_folder, _limit, _log, _drop) = (folder, limit, log, drop);
        Directory.CreateDirectory(folder);
        _segments = Segment.In(folder);
        _size = _segments.Sum(segment => segment.Length);

        // Having this file open is also the folder's lock.
        _cursor = new FileStream(Path.Combine(folder, "confirmed"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        _syncer = new Syncer(clock, () => !_isEmpty);
        Confirm(Encoding.UTF8.GetString(new FieldReader(new RecordSplitter(_cursor, _ => { }).Next()).Text()));
        Next();
        Rewind();
    }

    public long Bytes => _isEmpty ? 0 : Math.Max(1, Volatile.Read(ref _size));

    public bool WasRefused
    {
        get => File.Exists(RefusalMark);
        set => Attempt(value ? () => File.WriteAllBytes(RefusalMark, []) : () => File.Delete(RefusalMark));
    }

    private string RefusalMark => Path.Combine(_folder, "refused");

    public bool TryAdd(Parcel parcel) => HasRoomFor(parcel) && TryWrite(parcel);

    public void Force(Parcel parcel)
    {
        while (!HasRoomFor(parcel))
        {
            _drop("spool-full", _segments[0].Read(_ => { }).TakeWhile(lost => lost is not null).Sum(lost => lost!.Count));
            DeleteOldest();
        }

        if (!TryWrite(parcel))
        {
            _drop("spool-failed", parcel.Count);
        }
    }

    public Parcel? Next()
    {
        while (!_isAllRead)
        {
            if (_reading?.Parcels is { } parcels && parcels.MoveNext() && parcels.Current is { } parcel)
            {
                _lastUnconfirmed = parcel.Id;
                return parcel;
            }

            var following = _segments.ElementAtOrDefault(_reading is { } reading ? _segments.IndexOf(reading.Segment) + 1 : 0);
            _isAllRead = following is null;
            if (following is not null)
            {
                StopReading();
                _reading = (following, following.Read(reason => ReportDamage(following, reason)).GetEnumerator());
            }
        }

        TidyIfEmpty();
        return null;
    }

    public void Rewind()
    {
        if (!_isEmpty)
        {
            StopReading();
            (_lastUnconfirmed, _isAllRead) = (null, false);
        }
    }

    public bool Confirm(string id)
    {
        _lastUnconfirmed = id == _lastUnconfirmed ? null : _lastUnconfirmed;
        var (run, number) = ParcelId.Parse(id);
        var segment = _segments.Find(candidate => candidate.Run == run && candidate.Confirmed < number);
        if (segment is not null)
        {
            segment.Confirmed = number;
            _record.WriteText(id);
            Attempt(() => RandomAccess.Write(_cursor.SafeFileHandle, Frame(), fileOffset: 0));
            while (_segments[0] != segment)
            {
                DeleteOldest();
            }
        }

        TidyIfEmpty();
        return segment is not null;
    }

    public void Dispose()
    {
        StopWriting();
        StopReading();
        TidyIfEmpty();
        _cursor.Dispose();
        _syncer.Dispose();
        if (!_isEmpty)
        {
            _log.Info($"messages wait in {_folder}, and will be sent when it is next opened");
        }
    }

    // The segment that is being written is never given up for room.
    private bool HasRoomFor(Parcel parcel) => _size + parcel.Size <= _limit || _segments.Count <= (_writing is null ? 0 : 1);

    private bool TryWrite(Parcel parcel)
    {
        if (_writing?.Segment.Length >= Math.Min(LargestSegment, _limit / 8))
        {
            StopWriting();
        }

        var isWritten = Attempt(() =>
        {
            var segment = _writing?.Segment ?? StartSegment();
            Segment.Write(_record, ++_lastNumber, parcel);
            Append();
            (_isAllRead, _isEmpty, _isFailing) = (false, false, false);
            _syncer.NoteWritten(segment.Path);
        });
        if (!isWritten)
        {
            StopWriting();
            if (_segments is [.., { Length: 0 } unused])
            {
                Delete(unused);
            }

            TidyIfEmpty();
        }

        return isWritten;
    }

    private Segment StartSegment()
    {
        Directory.CreateDirectory(_folder);
        var segment = new Segment(_folder, _segments is [.., var last] ? last.Order + 1 : 1, ParcelId.NewRun());
        (_writing, _lastNumber) = ((segment, new FileStream(segment.Path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)), 0);
        _segments.Add(segment);
        Segment.WriteHeader(_record);
        Append();
        return segment;
    }

    private void Append()
    {
        var (segment, file) = _writing!.Value;
        file.Write(Frame());
        segment.Length += _framed.WrittenCount;
        Interlocked.Add(ref _size, _framed.WrittenCount);
    }

    private ReadOnlySpan<byte> Frame()
    {
        _framed.ResetWrittenCount();
        RecordFraming.End(_record, _framed);
        return _framed.WrittenSpan;
    }

    private void TidyIfEmpty()
    {
        _isEmpty = _isAllRead && _lastUnconfirmed is null;
        while (_isEmpty && _segments is [var oldest, ..] && oldest != _writing?.Segment)
        {
            DeleteOldest();
        }
    }

    private void DeleteOldest() => Delete(_segments[0]);

    private void Delete(Segment segment)
    {
        if (_reading?.Segment == segment)
        {
            StopReading();
        }

        _segments.Remove(segment);
        Interlocked.Add(ref _size, -segment.Length);
        Attempt(() => File.Delete(segment.Path));
    }

    private void StopReading()
    {
        _reading?.Parcels.Dispose();
        _reading = null;
    }

    private void StopWriting()
    {
        _writing?.File.Dispose();
        _writing = null;
    }

    // A full disk must not stop the sending, which is what makes room on it.
    private bool Attempt(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (!_isFailing)
            {
                _log.Warn($"cannot write in the spool: {e.Message}");
            }

            _isFailing = true;
            return false;
        }
    }

    private void ReportDamage(Segment segment, string reason)
    {
        _drop("spool-damaged", 1);
        if (segment != _lastDamaged)
        {
            _lastDamaged = segment;
            _log.Warn($"{segment.Path} is damaged ({reason}); what cannot be read is skipped, and the rest is sent");
        }
    }
}
