namespace Marine.Router.Sdk.Messages;

/// <summary>Reasons for a drop that several components share. Each is a value of the metrics' <c>reason</c> label.</summary>
public static class DropReasons
{
    /// <summary>Bytes that belong to no frame.</summary>
    public const string Noise = "noise";

    /// <summary>A sound frame of a protocol that the endpoint does not speak.</summary>
    public const string OtherProtocol = "other-protocol";

    /// <summary>A frame that stopped before its end.</summary>
    public const string Cut = "cut";

    /// <summary>A frame over the protocol's length limit.</summary>
    public const string TooLong = "too-long";

    /// <summary>A frame that breaks the protocol's rules of form.</summary>
    public const string Malformed = "malformed";

    /// <summary>A character that its field's alphabet does not have.</summary>
    public const string BadCharacter = "bad-character";

    /// <summary>A frame whose checksum is wrong.</summary>
    public const string BadChecksum = "bad-checksum";

    /// <summary>A <see cref="Fragment"/> whose siblings did not all come.</summary>
    public const string OrphanFragment = "orphan-fragment";

    /// <summary>A value that its field cannot have, such as latitude 95.</summary>
    public const string OutOfRange = "out-of-range";

    /// <summary>A message that has no counterpart in the protocol wanted, or none until more is known.</summary>
    public const string NoConversion = "no-conversion";

    /// <summary>A record of a type that its protocol cannot encode.</summary>
    public const string UnknownType = "unknown-type";

    /// <summary>A record with a field that its type does not have.</summary>
    public const string UnknownField = "unknown-field";

    /// <summary>A record that lacks a field which its type cannot do without.</summary>
    public const string MissingField = "missing-field";

    /// <summary>A message that the router itself sent, coming back.</summary>
    public const string Echo = "echo";

    /// <summary>A newer message of the same kind took its turn.</summary>
    public const string Superseded = "superseded";

    /// <summary>The plugin threw an exception.</summary>
    public const string PluginError = "plugin-error";
}
