using System.Security.Cryptography;
using System.Xml.Linq;

namespace Marine.Plugins.Techsas.Documents;

/// <summary>What a data message holds.</summary>
internal sealed class Description(XElement root)
{
    public MessageId Id { get; } = MessageId.Of(root)!;

    /// <summary>Whether a router made it from a feed. Two devices may then mean different things by one name and major version.</summary>
    public bool IsOurs { get; } = root.Text("description") == Navigation.Maker;

    public byte[] Bytes { get; } = Xml.Write(root);

    public IReadOnlyList<Frame> Frames { get; } = [.. root.Children("frame").Where(frame => frame.Text("name") is not null).Select(frame => new Frame(frame))];

    public Frame? FrameOf(XElement sent) => Frames.FirstOrDefault(frame => frame.Name == sent.Kind);
}

/// <summary>The description of data that share one acquisition time.</summary>
internal sealed class Frame(XElement element)
{
    public XElement Element => element;

    public string Name { get; } = element.Text("name")!;

    public string SourceType { get; } = element.Text("sourcetype") ?? "U_unknown";

    /// <summary>Equal for frames that are described alike.</summary>
    public string Digest { get; } = Convert.ToHexString(SHA256.HashData(Xml.Write(element)));

    public IReadOnlyList<Datum> Data { get; } =
        [.. element.Children("data").Where(data => data.Text("broadcastname") is not null).Select(data => new Datum(data)).DistinctBy(datum => datum.Name)];
}
