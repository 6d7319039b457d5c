using System.Buffers;
using System.IO.Compression;
using Marine.Router.Core;
using Marine.Router.Core.Metrics;
using Marine.Router.Sdk.Conversion;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Storage;
using Marine.Router.Sdk.Tools;

namespace Marine.Router.Conversion;

/// <summary>Converts one stream to another, a read at a time, with the same framers and converter as a route.</summary>
internal sealed class StreamConversion(IReadOnlyList<Protocol> from, ConversionOptions options, bool isHex, Services services)
{
    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly Chains _chains = new();

    private IOutput? _text;

    /// <summary>The step that makes the output, if that is not the converter.</summary>
    public object? Step { get; init; }

    public Tallies Skipped { get; } = new();

    public bool IsFromRaw => from.Any(protocol => protocol.Framing == Framing.None);

    public long Read { get; private set; }

    public long Written { get; private set; }

    /// <summary>Converts a file, or else standard input, to standard output.</summary>
    public void Run(FileStream? file)
    {
        var hex = isHex && !LogReader.IsText(from) ? new HexText(from[0], Skipped.Add) : null;
        var isText = hex is not null || LogReader.IsText(from);
        using var unpacked = file is not null && from is not [{ Name: "raw" }] && Disk.IsGzip(file) ? new GZipStream(file, CompressionMode.Decompress, leaveOpen: true) : null;
        Func<ReadOnlyMemory<byte>?> next = file is null ? new StandardInput(isText).Next : new LogReader(unpacked ?? (Stream)file, isText).Next;
        var messages = new MessageBatch();
        var deframer = new Deframer(from, new Source("input", "input") { CanWait = true }, messages, Skipped.Add);
        var log = services.LogFor("convert");

        // The converter does the framing of raw bytes, and so must hear of their end.
        var framer = Step is null && IsFromRaw ? new Converter(options, services) { Log = log } : null;
        var crew = new Crew(options, services, Skipped, log, Write, Step ?? framer);
        using var progress = new Progress(file, services.Clock);
        for (var isEnd = false; !isEnd; messages.Clear())
        {
            var chunk = next();
            isEnd = chunk is null;
            deframer.Received = services.Clock.GetUptime();
            deframer.Read(hex is null ? (chunk ?? default).Span : hex.Read(isEnd ? "\n"u8 : chunk!.Value.Span), isEnd ? Boundary.EndOfFile : Boundary.None);
            Read += messages.Count;
            crew.Run(messages);
            progress.Show(Read);
        }

        crew.End();
        if (framer is not null)
        {
            framer.End(new Emitter(messages, Skipped.Add));
            Write(messages);
        }
    }

    private void Write(MessageBatch messages)
    {
        Written += messages.Count;
        if (options.To.Framing == Framing.Text)
        {
            _text ??= (IOutput?)options.To.CreateSession(new SessionContext("output", new Printer()) { Drop = Skipped.Add }) ?? new Printer();
            _text.WriteAsync(messages, CancellationToken.None).AsTask().GetAwaiter().GetResult();
            return;
        }

        _bytes.ResetWrittenCount();
        foreach (var message in messages)
        {
            if (isHex)
            {
                HexText.Write(message.Bytes, _bytes);
            }
            else
            {
                _chains.Write(message, _bytes);
            }
        }

        StandardOutput.Write(_bytes.WrittenSpan);
    }

    private sealed class Printer : IOutput
    {
        public ValueTask WriteAsync(MessageBatch messages, CancellationToken cancellationToken)
        {
            StandardOutput.Write(messages.Bytes.Span);
            return ValueTask.CompletedTask;
        }
    }
}
