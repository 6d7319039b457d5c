using System.IO.Compression;
using Marine.Plugins.Files.Recordings;
using Marine.Router.Sdk.Storage;

namespace Marine.Plugins.Files;

/// <summary>A file that is open for reading, and what its first bytes say that it is. A pipe cannot be looked into, and is taken as it comes.</summary>
internal sealed class LogFile : IDisposable
{
    public const FileShare SharedWithAll = FileShare.ReadWrite | FileShare.Delete;

    // The framework calls any damage an unsupported method of compression.
    public const string PackingIsDamaged = "its gzip data is cut or damaged";

    private readonly FileStream _file;
    private readonly bool _isPacked;
    private GZipStream? _unpacked;

    public LogFile(string path)
    {
        _file = new FileStream(path, FileMode.Open, FileAccess.Read, SharedWithAll, bufferSize: 0);
        try
        {
            _isPacked = Disk.IsGzip(_file);
            IsRecording = Format.IsNameOfRecording(path) || StartsWith(Format.Magic);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public bool IsRecording { get; }

    public bool CanRewind => _file.CanSeek;

    /// <summary>The contents, good until the next call.</summary>
    /// <param name="unpack">Whether to undo gzip.</param>
    public Stream FromStart(bool unpack = true)
    {
        if (CanRewind)
        {
            _file.Position = 0;
        }

        _unpacked?.Dispose();
        _unpacked = _isPacked && unpack ? new GZipStream(_file, CompressionMode.Decompress, leaveOpen: true) : null;
        return _unpacked ?? (Stream)_file;
    }

    public void Dispose()
    {
        _unpacked?.Dispose();
        _file.Dispose();
    }

    private bool StartsWith(ReadOnlySpan<byte> magic)
    {
        Span<byte> start = stackalloc byte[magic.Length];
        return CanRewind && start[..FromStart().ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual(magic);
    }
}
