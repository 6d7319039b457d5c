using Marine.Router.Sdk;

namespace Marine.Plugins.Files.Recordings;

/// <summary>Reads one recording, or a folder of them in order, as one run of messages. What cannot be read is reported and passed over.</summary>
internal sealed class Playlist : IDisposable
{
    private const string Unreadable = "unreadable";

    private readonly Queue<string> _paths;
    private readonly ILog _log;
    private readonly Action<string> _skipped;
    private LogFile? _file;
    private RecordingReader? _reader;
    private string _path = "";
    private int _damage;

    /// <param name="path">A recording or a folder.</param>
    /// <param name="log">Told of each file that has damage.</param>
    /// <param name="skipped">Told the reason for each stretch that cannot be read.</param>
    public Playlist(string path, ILog log, Action<string> skipped) =>
        (_paths, _log, _skipped) = (new(Directory.Exists(path) ? RecordingsIn(path) : [path]), log, skipped);

    /// <summary>How many files have been started.</summary>
    public int Files { get; private set; }

    /// <summary>A folder's recordings, oldest first. One that is there both plain and packed counts once.</summary>
    public static IEnumerable<string> RecordingsIn(string folder) =>
        Directory.EnumerateFiles(folder).Where(Format.IsNameOfRecording).Order(StringComparer.Ordinal)
            .DistinctBy(path => path.EndsWith(Format.PackedExtension, StringComparison.Ordinal) ? path[..^Format.PackedExtension.Length] : path);

    /// <returns>False at the end.</returns>
    public bool TryRead(out Entry entry)
    {
        while (_reader is not null || _paths.Count > 0)
        {
            try
            {
                if ((_reader ??= OpenNext()).TryRead(out entry))
                {
                    return true;
                }
            }
            catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
            {
                _skipped(Unreadable);
                _log.Warn($"the rest of {_path} is skipped: {(e is InvalidDataException ? LogFile.PackingIsDamaged : e.Message)}");
            }

            if (_damage > 0)
            {
                _log.Warn($"{_path} is cut or damaged; places skipped: {_damage}");
            }

            Dispose();
        }

        entry = default;
        return false;
    }

    public void Dispose()
    {
        _file?.Dispose();
        (_file, _reader, _damage) = (null, null, 0);
    }

    private RecordingReader OpenNext()
    {
        _path = _paths.Dequeue();
        Files++;
        try
        {
            _file = new LogFile(_path);
        }
        catch (FileNotFoundException) when (File.Exists(_path + Format.PackedExtension))
        {
            // A recorder has packed it since the folder was listed.
            _file = new LogFile(_path += Format.PackedExtension);
        }

        return new RecordingReader(_file.FromStart(), _path, reason =>
        {
            _damage++;
            _skipped(reason);
        });
    }
}
