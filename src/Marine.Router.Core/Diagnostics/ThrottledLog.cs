using Marine.Router.Sdk;
using Marine.Router.Sdk.Messages;
using Microsoft.Extensions.Logging;

namespace Marine.Router.Core.Diagnostics;

/// <summary>One component's log: ten lines of each level at once, then two a minute, so that no fault can wear out an SD card.</summary>
internal sealed partial class ThrottledLog(string name, ILogger logger, TimeProvider clock) : ILog
{
    private const int Burst = 10;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(30);

    private readonly Lock _gate = new();
    private Budget _information;
    private Budget _warnings;

    public void Info(string text) => Write(LogLevel.Information, text, ref _information);

    public void Warn(string text) => Write(LogLevel.Warning, text, ref _warnings);

    [LoggerMessage("{Name}: {Text}{Omitted}")]
    private static partial void Line(ILogger logger, LogLevel level, string name, string text, string omitted);

    private void Write(LogLevel level, string text, ref Budget budget)
    {
        int omitted;
        lock (_gate)
        {
            var now = clock.GetUptime();
            if (budget.RepaidAt - now > (Burst - 1) * Interval)
            {
                budget.Omitted++;
                return;
            }

            omitted = budget.Omitted;
            budget = new Budget((budget.RepaidAt > now ? budget.RepaidAt : now) + Interval, Omitted: 0);
        }

        var note = omitted == 0 ? "" : $" ({omitted} earlier lines were left out)";
        Line(logger, level, name, text, note);
    }

    private record struct Budget(TimeSpan RepaidAt, int Omitted);
}
