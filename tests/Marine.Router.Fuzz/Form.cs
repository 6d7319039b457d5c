using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Fuzz;

/// <summary>One of the ways that a protocol has of standing on a wire.</summary>
/// <param name="Option">What a route file says to get it, or nothing for the usual one.</param>
/// <param name="Protocol">The protocol with that option.</param>
internal sealed record Form(string Option, Protocol Protocol)
{
    /// <summary>Whether anything marks where a frame starts. If not, the framer guesses after damage, and where a read ends is a part of its guess.</summary>
    public bool IsMarked => Option is not ("marking: none" or "packing: protobuf" or "packing: protobuf-delimited");

    /// <summary>The usual one, and each choice of an option that writes other bytes and reads them back from a stream.</summary>
    public static Form[] AllOf(Protocol usual) =>
    [
        .. Host.Services.VariantsOf(usual.Name).Select(variant => new Form(variant.Key, variant.Value)).Prepend(new Form("", usual))
            .Select(form => (Form: form, Stream: Transmission.Of(form.Protocol, Samples.Of(usual))))
            .DistinctBy(one => Convert.ToHexString(one.Stream))
            .Where(one => Reception.Of(one.Form.Protocol, one.Stream).Messages.Count > 0)
            .Select(one => one.Form),
    ];
}
