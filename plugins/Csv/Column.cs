using System.ComponentModel.DataAnnotations;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Csv;

/// <summary>One column of a table, as a route file gives it.</summary>
internal sealed record Column
{
    private static readonly string[] ReadingRoots = ["navigation", "environment", "steering", "propulsion", "electrical", "performance"];

    /// <summary>A field, such as GGA.altitude, or a reading, such as navigation.headingTrue.</summary>
    [MainOption]
    public required string Value { get; init; }

    /// <summary>The heading. Without it, the `value`.</summary>
    public string? Name { get; init; }

    /// <summary>The unit, which the heading shows. A reading is converted to it; a field is left as it is.</summary>
    public string? Unit { get; init; }

    /// <summary>How many decimals to write. Without it, up to twelve significant digits.</summary>
    [Range(0, 12)]
    public int? Decimals { get; init; }

    /// <summary>Takes values only from this endpoint or route.</summary>
    public Origin? From { get; init; }

    /// <summary>Takes values only about this vehicle or vessel, such as transponders.M21. Without it, readings are our own vessel's.</summary>
    public string? Context { get; init; }

    internal string Heading => Unit is null ? Name ?? Value : $"{Name ?? Value} ({Unit})";

    /// <summary>A position is two columns.</summary>
    internal Column[] Expand() => Value.EndsWith(".position", StringComparison.Ordinal) && Reading.Known.ContainsKey(Value) ? [Half("latitude"), Half("longitude")] : [this];

    internal void Check(OptionCheck check, string option)
    {
        var parts = Value.Split('.');
        if (parts.Length < 2 || parts.Contains(""))
        {
            check.Error(option, $"'{Value}' is no column; write TYPE.field, such as GGA.altitude, or a reading, such as navigation.headingTrue");
        }
        else if (Unit is not null && NamedUnit.FaultIn(Unit, Value) is { } fault)
        {
            check.Error(option, fault);
        }
        else if (ReadingRoots.Contains(parts[0]) && !Reading.Known.ContainsKey(Value) && !Reading.Known.ContainsKey(string.Join('.', parts[..^1])))
        {
            check.Warning(option, $"'{Value}' is not one of the usual readings; if its column stays empty, see what `decode` calls it");
        }
    }

    private Column Half(string half) => this with { Value = $"{Value}.{half}", Name = Name is null ? null : $"{Name} {half}" };
}
