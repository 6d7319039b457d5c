using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Marine.Testing;

public static class Wait
{
    /// <summary>Far longer than anything takes, so that only a real fault reaches it, even on a busy machine.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    public static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Until(() => Task.FromResult(condition()), what);

    public static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            await (clock.Elapsed < Deadline ? Task.Delay(10) : throw new TimeoutException($"Never came true: {what}"));
        }
    }
}
