namespace Marine.Router.Sdk.Records;

/// <summary>A decoded message: its own fields, and the readings that any protocol can understand.</summary>
public sealed class Record
{
    /// <summary>The field in which a message of unknown type keeps all that it holds.</summary>
    public const string Raw = "raw";

    /// <summary>The protocol that the type and the fields belong to. For a message that rides in another, it is the inner one.</summary>
    public string Protocol { get; set; } = "";

    /// <summary>The message's type, such as <c>RMC</c> or <c>9C</c>.</summary>
    public string Type { get; set; } = "";

    /// <summary>Who speaks, in protocols that say.</summary>
    public string? Talker { get; set; }

    /// <summary>The message's time in UTC, in a record that is written out or read back with it. See <see cref="Conversion.ConversionOptions.Time"/>.</summary>
    public DateTime? Time { get; set; }

    /// <summary>The fields, in the protocol's own units, with positions in signed degrees.</summary>
    public Fields Fields { get; } = [];

    /// <summary>What the message says of the boat. A value that it marks as invalid gives no reading.</summary>
    public Readings Readings { get; } = new();

    /// <summary>The field for which an encoder has refused the record, if it says, so that the user can be told.</summary>
    public string? Culprit { get; set; }

    /// <summary>Empties the record for the next message.</summary>
    public void Clear()
    {
        (Protocol, Type, Talker, Time, Culprit) = ("", "", null, null, null);
        Fields.Clear();
        Readings.Clear();
    }
}
