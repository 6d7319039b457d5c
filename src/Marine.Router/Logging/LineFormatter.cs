using System.Globalization;
using Marine.Router.Core.Diagnostics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Marine.Router.Logging;

/// <summary>One plain line for each entry: the time in UTC, a mark if it is a warning, and the text.</summary>
internal sealed class LineFormatter() : ConsoleFormatter(Category)
{
    public const string Category = "marine-router";

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var time = DateTime.UtcNow.ToString("HH:mm:ss", CultureInfo.InvariantCulture);
        var mark = logEntry.LogLevel >= LogLevel.Warning ? "warning: " : "";
        textWriter.WriteLine($"{time} {mark}{Words.Printable(logEntry.Formatter(logEntry.State, null))}");
    }
}

internal static class LoggingExtensions
{
    /// <summary>Logs to standard error, through a queue that drops lines rather than hold up routing when nobody reads them.</summary>
    public static void AddStandardError(this ILoggingBuilder logging) => logging
        .AddFilter("Microsoft", LogLevel.Warning)
        .AddConsoleFormatter<LineFormatter, ConsoleFormatterOptions>()
        .AddConsole(options =>
        {
            options.FormatterName = LineFormatter.Category;
            options.LogToStandardErrorThreshold = LogLevel.Trace;
            options.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
}
