using System.Xml.Linq;
using Marine.Plugins.Techsas.Documents;
using Microsoft.Win32.SafeHandles;

namespace Marine.Plugins.Techsas.NetCdf;

/// <summary>One open file.</summary>
/// <remarks>It gets its name only once it has a header, and a record is counted only once it is written. So it can be read whenever the router is killed.</remarks>
internal sealed class FrameFile : IDisposable
{
    private readonly SafeFileHandle _file;
    private readonly Layout _layout;
    private readonly TimeProvider _clock;
    private readonly DateTime _created;
    private readonly DateTime _first;
    private DateTime _last;
    private int _records;

    public FrameFile(DirectoryInfo folder, Layout layout, DateTime first, TimeProvider clock)
    {
        (_layout, _clock, _created, _first, _last) = (layout, clock, clock.GetUtcNow().UtcDateTime, first, first);
        var header = layout.HeaderOf(0, _created, first, null);
        var draft = Path.Combine(Directory.CreateDirectory(folder.FullName).FullName, $".{Guid.NewGuid():N}.tmp");
        _file = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete);
        try
        {
            RandomAccess.Write(_file, header, 0);

            // A name is taken if a file was made within the second, or the clock has gone back.
            File.Move(draft, Enumerable.Range(0, int.MaxValue).Select(late => Path.Combine(folder.FullName, layout.FileName(_created.AddSeconds(late)))).First(path => !Path.Exists(path)));
        }
        catch
        {
            _file.Dispose();
            File.Delete(draft);
            throw;
        }

        Length = header.Length;
    }

    public long Length { get; private set; }

    public long RecordSize => _layout.RecordSize;

    public void Append(XElement frame, DateTime time)
    {
        Span<byte> count = stackalloc byte[sizeof(int)];
        Header.Put(count, DataType.Int, _records + 1);
        RandomAccess.Write(_file, _layout.RecordOf(frame, time), Length);
        RandomAccess.Write(_file, count, Header.CountOffset);
        (_records, _last, Length) = (_records + 1, time, Length + RecordSize);
    }

    public void Dispose()
    {
        using (_file)
        {
            RandomAccess.SetLength(_file, Length);
            RandomAccess.Write(_file, _layout.HeaderOf(_records, _created, _first, (_last, _clock.GetUtcNow().UtcDateTime)), 0);
        }
    }
}
