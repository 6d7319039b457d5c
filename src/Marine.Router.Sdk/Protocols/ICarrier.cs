using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Protocols;

/// <summary>Lets one protocol ride in another, as SeaTalk does in <c>$STALK</c>. Mark it with <see cref="ExtensionAttribute"/>.</summary>
/// <remarks>An instance never wraps or unwraps on two threads at once, so it may gather fragments.</remarks>
public interface ICarrier
{
    /// <summary>The protocol on the wire.</summary>
    Protocol Outer { get; }

    /// <summary>The protocol that rides in it.</summary>
    Protocol Inner { get; }

    /// <summary>The type of the outer messages.</summary>
    Label Type { get; }

    /// <summary>Whether outer messages of this type hold the inner protocol, for a carrier that has more types than its usual one.</summary>
    bool Carries(Label type) => type == Type;

    /// <summary>The <see cref="Protocol.RoleOf"/> of an outer frame, by what it holds. Any thread may ask.</summary>
    Role RoleOf(ReadOnlySpan<byte> frame) => Role.Event;

    /// <summary>The <see cref="Protocol.VariantOf"/> of an outer frame, by what it holds. Any thread may ask.</summary>
    Label VariantOf(ReadOnlySpan<byte> frame) => default;

    /// <summary>Emits what an outer message of that type holds. Its sum has been checked.</summary>
    Verdict Unwrap(in Message message, Emitter emitter);

    /// <summary>Emits the outer messages that hold an inner one.</summary>
    Verdict Wrap(in Message message, Emitter emitter);
}

/// <summary>Chooses among carriers.</summary>
public static class Carriers
{
    /// <summary>The first that carries messages of this protocol and type, if any does.</summary>
    public static ICarrier? For(this ICarrier[] carriers, Protocol outer, Label type)
    {
        foreach (var carrier in carriers)
        {
            if (carrier.Carries(type) && carrier.Outer.Name == outer.Name)
            {
                return carrier;
            }
        }

        return null;
    }
}
