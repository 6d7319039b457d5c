using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Kplex.Components;

/// <summary>Says $PKPXI,HB at a steady pace, to keep a quiet link open.</summary>
[Endpoint("kplex-heartbeat")]
internal sealed class Heartbeat(Heartbeat.Options options, TimeProvider clock) : IInput
{
    private static readonly byte[] Beat = [.. "$PKPXI,HB*7C\r\n"u8];

    public static TimeSpan LongestPause { get; } = TimeSpan.FromDays(30);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The time between two sentences.</summary>
        public required TimeSpan Every { get; init; }

        public void Check(OptionCheck check)
        {
            if (Every < TimeSpan.FromSeconds(1) || Every > LongestPause)
            {
                check.Error(nameof(Every), "`every` must be from 1s to 30d");
            }
        }
    }

    public async Task ReadAsync(Intake intake, CancellationToken cancellationToken)
    {
        using var timer = new PeriodicTimer(options.Every, clock);
        while (await timer.WaitForNextTickAsync(cancellationToken))
        {
            await intake.WriteAsync(Beat);
        }
    }
}
