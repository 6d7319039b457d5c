using Marine.Router.Sdk.Messages;

namespace Marine.Plugins.Steps;

/// <summary>The messages that have passed lately, by their fingerprints.</summary>
/// <remarks>
/// A fingerprint has a choice of four neighbouring slots, so a look-up touches memory once. The table doubles
/// when it would otherwise forget a message too soon; at its largest, the oldest of the four goes.
/// </remarks>
internal sealed class Deliveries(TimeSpan lifetime)
{
    private const int Choices = 4;
    private const int MostSlots = 262_144;

    private Delivery[] _slots = new Delivery[256];

    /// <summary>The slot that has this fingerprint, or else the one that is to take it.</summary>
    public ref Delivery SlotFor(ulong fingerprint, TimeSpan now)
    {
        while (true)
        {
            ref var slot = ref Choose(fingerprint);
            if (slot.Fingerprint == fingerprint || slot.Fingerprint == 0 || now - slot.At.Received > lifetime || _slots.Length == MostSlots)
            {
                return ref slot;
            }

            var old = _slots;
            _slots = new Delivery[2 * old.Length];
            foreach (var delivery in old.Where(delivery => delivery.Fingerprint != 0))
            {
                Choose(delivery.Fingerprint) = delivery;
            }
        }
    }

    private ref Delivery Choose(ulong fingerprint)
    {
        var choices = _slots.AsSpan((int)(fingerprint >> 40) & (_slots.Length - Choices), Choices);
        ref var oldest = ref choices[0];
        foreach (ref var slot in choices)
        {
            if (slot.Fingerprint == fingerprint || slot.Fingerprint == 0)
            {
                return ref slot;
            }

            oldest = ref slot.At.Received < oldest.At.Received ? ref slot : ref oldest;
        }

        return ref oldest;
    }
}

/// <param name="Fingerprint">Stands for what the message says, or is 0 in an empty slot.</param>
/// <param name="Teller">Stands for the receiver that delivered it.</param>
/// <param name="At">When it came.</param>
internal readonly record struct Delivery(ulong Fingerprint, int Teller, Moment At);
