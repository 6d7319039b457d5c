using Marine.Plugins.Nats.Parcels;
using Marine.Plugins.Nats.Writing;
using Marine.Router.Sdk.Endpoints;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Testing;
using NATS.Client.Core;

namespace Marine.Router.Fuzz;

/// <summary>A NATS batch, as a byte for the length of its index, the index and the payload.</summary>
internal sealed class NatsBatch : Intake
{
    public override IReadOnlyList<Protocol> Protocols => Host.Protocols;

    public static IEnumerable<byte[]> Seeds() =>
        from parcel in Segment.In(Path.Combine(Places.Repository, "tests", "Fixtures", "Spools", "version-1"))[0].Read(_ => { }).TakeWhile(parcel => parcel is not null)
        let index = parcel.Headers().TryGetValue(Parcel.IndexHeader, out var text) ? Convert.FromBase64String(text.ToString()) : []
        select (byte[])[(byte)index.Length, .. index, .. parcel.Payload];

    public static void Unpack(byte[] input)
    {
        if (input is [var length, .. var rest] && length <= rest.Length)
        {
            var unpacker = new Unpacker(new NatsBatch(), _ => { }, Host.Services.LogFor("nats"));
            var header = length == 0 ? new NatsHeaders { [Parcel.EncodingHeader] = Parcel.Brotli } : new() { [Parcel.IndexHeader] = Convert.ToBase64String(rest[..length]) };
            unpacker.Add("fleet.a", header, rest.AsSpan(length));
            Laws.TraitsAreAnswered(unpacker.Messages);
        }
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

    public override ValueTask WriteAsync(MessageBatch messages) => throw new NotSupportedException();

    public override ValueTask WriteDatagramAsync(ReadOnlyMemory<byte> datagram, string sender) => throw new NotSupportedException();
}
