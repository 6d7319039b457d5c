using System.Runtime.CompilerServices;

namespace Marine.Router.Core.Running;

internal static class Phases
{
    /// <summary>Awaits a phase of opening or closing. It may end in a time-out or a cancellation, and the next follows all the same, on a thread of its own.</summary>
    public static ConfiguredTaskAwaitable Quietly(this Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
}
