using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.Nats.Parcels;

/// <summary>Cuts a stream of messages into parcels. Within a partition their order is kept, so a change of subject ends a parcel.</summary>
internal sealed class Packer(NatsOptions options, Action<Parcel> packed, Action<string, int> drop)
{
    private const int FullFrames = 60 * 1024;

    // JetStream takes 64 KiB of headers, and Base64 adds a third.
    private const int FullIndex = 16 * 1024;
    private const int LongestTags = 12 * 1024;

    private readonly ParcelBuilder?[] _partitions = new ParcelBuilder?[options.Partitions];
    private readonly NameTemplate.Namer _subjects = options.Subject.CreateNamer();
    private readonly Senders? _senders = options is { PartitionBy: PartitionKey.Mmsi, Partitions: > 1 } ? new() : null;
    private readonly string _vessel = options.Vessel ?? Environment.MachineName;

    /// <summary>FNV-1a of 32 bits, which every release must agree on.</summary>
    public static int PartitionOf(ReadOnlySpan<byte> key, int partitions)
    {
        var hash = 2166136261;
        foreach (var value in key)
        {
            hash = (hash ^ value) * 16777619;
        }

        return (int)(hash % partitions);
    }

    public void Add(in Message message)
    {
        if (message.Bytes.Length > FrameSink.MaxHeldBytes || message.Tags.Packed.Length > LongestTags)
        {
            drop(DropReasons.TooLong, 1);
            return;
        }

        var vessel = message.Source.Vessel ?? _vessel;
        var partition = options.Partitions == 1 ? 0 : PartitionOf(message, vessel);
        var subject = _subjects.NameOf(message, vessel, partition);
        var parcel = _partitions[partition] ??= new();
        if (subject != parcel.Subject || (IsFull(parcel, times: 1) && (IsFull(parcel, times: 2) || !ContinuesPayload(message))))
        {
            Finish(parcel);
        }

        parcel.Subject = subject;
        parcel.Add(message, vessel);
        if (options.Batch == 1 || parcel.Count == Parcel.MostMessages)
        {
            Finish(parcel);
        }
    }

    /// <summary>Ends every parcel that has been begun.</summary>
    public void Flush() => Array.ForEach(_partitions, Finish);

    // Fragments stay in one parcel, so that no reader acknowledges half a report.
    private static bool ContinuesPayload(in Message message) => message.Protocol.IsFragment(message.Bytes) && !message.Protocol.FragmentOf(message).IsFirst;

    private bool IsFull(ParcelBuilder parcel, int times) =>
        parcel.Count >= times * options.Batch || parcel.FramesLength >= times * FullFrames || parcel.IndexLength >= times * FullIndex;

    private int PartitionOf(in Message message, string vessel)
    {
        Span<byte> key = stackalloc byte[byte.MaxValue];
        return PartitionOf(_senders?.Of(message) is { IsEmpty: false } sender ? sender.WriteTo(key) : key[..Encoding.Latin1.GetBytes(vessel, key)], options.Partitions);
    }

    private void Finish(ParcelBuilder? parcel)
    {
        if (parcel is { Count: > 0 })
        {
            packed(parcel.Finish(options.Compress));
        }
    }
}
