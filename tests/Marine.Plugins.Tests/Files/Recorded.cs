using Marine.Plugins.Files.Recordings;
using Marine.Router.Sdk;

namespace Marine.Plugins.Tests.Files;

/// <summary>What a recording, or a folder of them, reads back as.</summary>
internal sealed class Recorded : ILog
{
    public static string Fixture { get; } = Path.Combine(Places.Repository, "tests", "Fixtures", "Recordings", "version-1.mrec");

    public List<string> Frames { get; } = [];

    public List<string> Origins { get; } = [];

    public List<string> Skipped { get; } = [];

    public List<string> Warnings { get; } = [];

    public static Recorded In(string path)
    {
        var recorded = new Recorded();
        using var playlist = new Playlist(path, recorded, recorded.Skipped.Add);
        while (playlist.TryRead(out var entry))
        {
            recorded.Note(entry);
        }

        return recorded;
    }

    public static Recorded Of(byte[] bytes)
    {
        var recorded = new Recorded();
        var reader = new RecordingReader(new MemoryStream(bytes), "test", recorded.Skipped.Add);
        while (reader.TryRead(out var entry))
        {
            recorded.Note(entry);
        }

        return recorded;
    }

    public void Info(string text) => Warn(text);

    public void Warn(string text) => Warnings.Add(text);

    private void Note(in Entry entry)
    {
        Frames.Add(Wire.Text(entry.Bytes));
        Origins.Add($"{entry.Time:O} {entry.Received.TotalSeconds} {entry.Source.Endpoint} {entry.Source.Peer} {entry.Protocol}");
    }
}
