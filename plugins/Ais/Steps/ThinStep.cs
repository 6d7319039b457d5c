using Marine.Plugins.Ais.Payloads;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Steps;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Ais.Steps;

/// <summary>Passes one position report in each period for each vessel. Static data, safety texts and distress beacons always pass.</summary>
[Step("ais-thin", NeverBlocks = true)]
internal sealed class ThinStep(ThinStep.Options options) : PayloadFilter
{
    private static readonly Verdict Thinned = Verdict.Drop("thinned");

    private readonly RecentTable<long, Moment> _passed = new(MostVessels);

    public sealed record Options : ICheckedOptions
    {
        /// <summary>The shortest time between two of a vessel's positions, such as 60s.</summary>
        public required TimeSpan Every { get; init; }

        public void Check(OptionCheck check)
        {
            RequireSentences(check, nameof(Every));
            if (Every <= TimeSpan.Zero)
            {
                check.Error(nameof(Every), "the period must be longer than zero");
            }
        }
    }

    protected override Verdict Judge(Transmission transmission, Source source)
    {
        // Types 19 and 21 have positions too, but they are also where a name is given.
        if (transmission.Type is not (1 or 2 or 3 or 4 or 9 or 11 or 18 or 27) || transmission.IsUrgent)
        {
            return Verdict.Pass;
        }

        // A report without a fix must not use up the turn of one that has it, nor a VDM that of a VDO.
        var key = (4L * transmission.Mmsi) + (transmission.Position is null ? 2 : 0) + (transmission.Envelope.IsOwn ? 1 : 0);
        if (_passed.TryGet(key, out var last) && Reader.Since(last, source) < options.Every)
        {
            return Thinned;
        }

        _passed.Set(key, Reader.Moment);
        return Verdict.Pass;
    }
}
