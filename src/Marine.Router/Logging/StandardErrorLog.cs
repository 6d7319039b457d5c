using System.Collections.Concurrent;
using System.Globalization;
using Marine.Router.Core.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Marine.Router.Logging;

/// <summary>One plain line for each entry, through a queue that drops lines rather than hold up routing when nobody reads them.</summary>
/// <remarks>The console logger does the same, but building it and its container takes longer than the rest of start-up.</remarks>
internal sealed class StandardErrorLog : ILogger, IDisposable
{
    private const int MostLines = 2500;

    private static readonly TimeSpan LongestFlush = TimeSpan.FromSeconds(1.5);

    private readonly BlockingCollection<Line> _lines = new(MostLines);
    private readonly Thread _writer;

    public StandardErrorLog()
    {
        _writer = new Thread(Write) { IsBackground = true, Name = "Log" };
        _writer.Start();
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        try
        {
            _lines.TryAdd(new Line(DateTime.UtcNow, (logLevel >= LogLevel.Warning ? "warning: " : "") + formatter(state, null)));
        }
        catch (InvalidOperationException)
        {
            // A plugin that was left behind at the exit may still be talking.
        }
    }

    public void Dispose()
    {
        _lines.CompleteAdding();
        _writer.Join(LongestFlush);
    }

    private void Write()
    {
        foreach (var (time, text) in _lines.GetConsumingEnumerable())
        {
            try
            {
                Console.Error.WriteLine($"{time.ToString("HH:mm:ss", CultureInfo.InvariantCulture)} {Words.Printable(text)}");
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // A full disk under the log is no reason to stop steering.
            }
        }
    }

    private sealed record Line(DateTime Time, string Text);
}
