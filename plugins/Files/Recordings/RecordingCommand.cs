using System.Buffers;
using System.Globalization;
using System.Text;
using Marine.Router.Sdk;
using Marine.Router.Sdk.Commands;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Storage;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Files.Recordings;

/// <summary>Prints a recording as text, with times and sources, or extracts one protocol's bytes.</summary>
[Command("recording")]
internal sealed class RecordingCommand(RecordingCommand.Options options, IPlugins plugins, ILog log) : ICommand
{
    private const int WriteSize = 32 * 1024;

    private static readonly SearchValues<byte> PlainText = TextRuns.PrintableExcept("");

    private readonly ArrayBufferWriter<byte> _output = new();
    private readonly Chains _chains = new();
    private readonly Source _source = new("recording", "");

    public sealed record Options : ICheckedOptions
    {
        /// <summary>A recording, or a recorder's folder.</summary>
        [MainOption]
        public required FileInfo Path { get; init; }

        /// <summary>Writes only this protocol's messages, as the bytes that `decode` and `convert` read.</summary>
        public Protocol? Extract { get; init; }

        /// <summary>Keeps to what came from this endpoint. May be given more than once.</summary>
        public IReadOnlyList<string>? Source { get; init; }

        public void Check(OptionCheck check)
        {
            if (!System.IO.Path.Exists(Path.FullName))
            {
                check.Error(nameof(Path), $"{Path.FullName} does not exist");
            }
        }
    }

    public Task RunAsync(CancellationToken cancellationToken)
    {
        var path = options.Path.FullName;
        using (var file = Directory.Exists(path) ? null : new LogFile(path))
        {
            if (!(file?.IsRecording ?? Playlist.RecordingsIn(path).Any()))
            {
                throw new InvalidDataException(file is null ? $"{path} holds no recordings" : $"{path} is not a recording; `probe` may say what it is");
            }
        }

        try
        {
            Print(path, cancellationToken);
        }
        catch (EndOfStreamException)
        {
            // The reader has gone, as `head` does.
        }

        return Task.CompletedTask;
    }

    private void Print(string path, CancellationToken cancellationToken)
    {
        using var playlist = new Playlist(path, log, skipped: _ => { });
        var (read, written) = (0L, 0L);
        try
        {
            for (; playlist.TryRead(out var entry); read++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (options.Source?.Contains(entry.Source.Endpoint) != false && (options.Extract?.Name ?? entry.Protocol) == entry.Protocol)
                {
                    Add(entry);
                    written++;
                }
            }
        }
        finally
        {
            Flush();
        }

        if (written == 0 && read > 0)
        {
            log.Warn($"none of the {read} messages matches; leave out --extract and --source to see what there is");
        }
    }

    private void Add(in Entry entry)
    {
        if (options.Extract is { } protocol)
        {
            _chains.Write(new Message { Bytes = entry.Bytes, Protocol = protocol, Source = _source }, _output);
        }
        else
        {
            AddLine(entry);
        }

        if (_output.WrittenCount >= WriteSize)
        {
            Flush();
        }
    }

    private void AddLine(in Entry entry)
    {
        Encoding.ASCII.GetBytes(entry.Time.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture), _output);
        foreach (var name in (ReadOnlySpan<string>)[entry.Source.Endpoint, entry.Source.Peer, entry.Protocol])
        {
            AddText('\t', Encoding.UTF8.GetBytes(name));
        }

        var isText = plugins.FindProtocol(entry.Protocol)?.Framing == Framing.Text;
        AddText('\t', isText ? entry.Bytes.TrimEnd("\r\n"u8) : Encoding.ASCII.GetBytes(Convert.ToHexString(entry.Bytes)));
        for (var tags = new FieldReader(entry.Tags.Packed); !tags.Rest.IsEmpty;)
        {
            var value = tags.Tag(out var name);
            AddText('\t', name);
            AddText('=', value);
        }

        _output.Write("\n"u8);
    }

    // Whatever could steer a terminal, or pass for a new column or line, is spelt out.
    private void AddText(char separator, ReadOnlySpan<byte> text)
    {
        _output.Write([(byte)separator]);
        for (; text.IndexOfAnyExcept(PlainText) is >= 0 and var at; text = text[(at + 1)..])
        {
            _output.Write(text[..at]);
            Encoding.ASCII.GetBytes($"\\x{text[at]:X2}", _output);
        }

        _output.Write(text);
    }

    private void Flush()
    {
        StandardOutput.Write(_output.WrittenSpan);
        _output.ResetWrittenCount();
    }
}
