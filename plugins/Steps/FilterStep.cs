using System.Runtime.CompilerServices;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Steps;

/// <summary>Passes or drops messages by type (RMC), whole address (GPRMC) or glob (GP*). Deny wins.</summary>
[Step("filter", NeverBlocks = true)]
internal sealed class FilterStep(FilterStep.Options options) : IFilter, ISkims
{
    private const int Slots = 256;

    private static readonly Verdict Filtered = Verdict.Drop("filtered");

    private readonly TypePattern[]? _allow = options.Allow?.ToArray();
    private readonly TypePattern[] _deny = [.. options.Deny ?? []];

    // A boat has a few dozen addresses, so the patterns are tried once for each, however many there are.
    private readonly (Label Address, string? Protocol, bool Passes)[] _decided = new (Label, string?, bool)[Slots];

    public sealed record Options : ICheckedOptions, INarrowingOptions
    {
        /// <summary>What passes. Without it, all that is not denied does.</summary>
        [MainOption]
        public IReadOnlyList<TypePattern>? Allow { get; init; }

        /// <summary>What is dropped, even if it is allowed.</summary>
        public IReadOnlyList<TypePattern>? Deny { get; init; }

        public bool MayPass(Protocol protocol) => Allow?.Any(protocol.MayMatch) != false;

        public void Check(OptionCheck check)
        {
            if (Allow is null && Deny is null)
            {
                check.Error(nameof(Allow), "a filter needs `allow` or `deny`, as in `filter: { deny: [GSV] }`");
            }
            else if (Allow is [])
            {
                check.Warning(nameof(Allow), "an empty `allow` passes nothing");
            }
            else if (check.Protocols is [{ Framing: Framing.None } untyped])
            {
                check.Warning(Allow is null ? nameof(Deny) : nameof(Allow), $"{untyped} messages have no type to filter by; put a `convert` step before this one");
            }
        }
    }

    public Verdict Judge(in Message message) => Passes(message) ? Verdict.Pass : Filtered;

    public bool MoveToDoubtful(ref MessageBatch.Enumerator walk)
    {
        while (walk.MoveNext())
        {
            if (!Passes(walk.Current))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Passes(in Message message)
    {
        var address = message.Address;
        ref var slot = ref _decided[(uint)address.GetHashCode() % Slots];
        if (slot.Address != address || slot.Protocol != message.Protocol.Name)
        {
            slot = (address, message.Protocol.Name, Decide(message));
        }

        return slot.Passes;
    }

    private bool Decide(Message message) =>
        options.MayPass(message.Protocol) && !TypePattern.AnyMatches(_deny, message) && (_allow is null || TypePattern.AnyMatches(_allow, message));
}
