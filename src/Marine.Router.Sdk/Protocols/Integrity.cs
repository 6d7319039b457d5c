namespace Marine.Router.Sdk.Protocols;

/// <summary>What a frame's checksum says.</summary>
public enum Integrity
{
    /// <summary>The sum matches.</summary>
    Right,

    /// <summary>The sum does not match.</summary>
    Wrong,

    /// <summary>The sender left the sum out.</summary>
    Missing,
}
