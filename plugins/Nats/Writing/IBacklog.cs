using Marine.Plugins.Nats.Parcels;

namespace Marine.Plugins.Nats.Writing;

/// <summary>Parcels that the server has yet to confirm, in order. Calls must not overlap, except that <see cref="Bytes"/> may be read at any time.</summary>
internal interface IBacklog : IDisposable
{
    /// <summary>About how much it holds, and zero only when all is confirmed.</summary>
    long Bytes { get; }

    /// <summary>Whether the stream has lately refused a parcel, and so may have a later one and lack an earlier.</summary>
    bool WasRefused { get; set; }

    /// <summary>Adds a parcel if there is room.</summary>
    bool TryAdd(Parcel parcel);

    /// <summary>Adds a parcel at the cost of the oldest, and counts what is lost.</summary>
    void Force(Parcel parcel);

    /// <summary>The next parcel to send, with its id, or null.</summary>
    Parcel? Next();

    /// <summary>Makes the oldest the next again.</summary>
    void Rewind();

    /// <summary>Lets go of the parcel with this id, and of all before it.</summary>
    /// <returns>False if it holds no such parcel.</returns>
    bool Confirm(string id);
}
