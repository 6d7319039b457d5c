namespace Marine.Router.Sdk.Protocols;

/// <summary>The speed and character format of a serial line.</summary>
/// <param name="Baud">Bits a second.</param>
/// <param name="DataBits">From 5 to 8.</param>
/// <param name="Parity">The bit after the data.</param>
/// <param name="StopBits">1 or 2.</param>
public sealed record LineSettings(int Baud, int DataBits = 8, Parity Parity = Parity.None, int StopBits = 1)
{
    /// <summary>Whether a character with a parity error arrives as <c>FF 00</c> and itself, and a true <c>FF</c> doubled, as with termios's PARMRK.</summary>
    public bool MarksErrors { get; init; }

    /// <summary>The bytes that the line carries in a second, after start, parity and stop bits.</summary>
    public double BytesPerSecond => Baud / (1.0 + DataBits + (Parity == Parity.None ? 0 : 1) + StopBits);

    /// <summary>The usual short form, such as <c>4800 8N1</c>.</summary>
    public override string ToString() => $"{Baud} {DataBits}{Parity.ToString()[0]}{StopBits}";
}

/// <summary>The parity bit of a serial character.</summary>
public enum Parity
{
    /// <summary>No parity bit.</summary>
    None,

    /// <summary>Makes the count of ones odd.</summary>
    Odd,

    /// <summary>Makes the count of ones even.</summary>
    Even,

    /// <summary>Always one.</summary>
    Mark,

    /// <summary>Always zero.</summary>
    Space,
}
