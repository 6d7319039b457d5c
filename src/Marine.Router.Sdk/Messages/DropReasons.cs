namespace Marine.Router.Sdk.Messages;

/// <summary>Reasons for a drop that several components share. Each is a value of the metrics' <c>reason</c> label.</summary>
public static class DropReasons
{
    /// <summary>Bytes that belong to no frame.</summary>
    public const string Noise = "noise";

    /// <summary>A frame that stopped before its end.</summary>
    public const string Cut = "cut";

    /// <summary>A frame over the protocol's length limit.</summary>
    public const string TooLong = "too-long";

    /// <summary>A frame that breaks the protocol's rules of form.</summary>
    public const string Malformed = "malformed";

    /// <summary>A frame whose checksum is wrong.</summary>
    public const string BadChecksum = "bad-checksum";

    /// <summary>A message that the router itself sent, coming back.</summary>
    public const string Echo = "echo";

    /// <summary>The plugin threw an exception.</summary>
    public const string PluginError = "plugin-error";
}
