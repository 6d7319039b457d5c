using Marine.Plugins.Sedap.Messages;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Plugins.Sedap.Conversion;

internal static class Emitters
{
    /// <summary>Emits a message of the router's own, with the source and time of its cause.</summary>
    public static Verdict Emit(this Emitter emitter, Protocol sedap, string type, Fields fields, in Message cause)
    {
        if (Codec.Make(type, cause.Time, fields, out var line) is { IsPass: false } refused)
        {
            return refused;
        }

        emitter.Emit(cause with { Bytes = line.ToFrame(), Protocol = sedap, Tags = default });
        return Verdict.Consumed;
    }
}
