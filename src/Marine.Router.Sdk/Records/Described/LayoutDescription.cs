using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;

namespace Marine.Router.Sdk.Records.Described;

/// <summary>A protocol to which a user can describe instruments.</summary>
public interface ITakesLayouts
{
    /// <summary>The same protocol with these layouts, of which it uses those of its own kind.</summary>
    Protocol WithLayouts(IReadOnlyList<LayoutDescription> layouts);
}

/// <summary>Lets an option's value be the name of a YAML file that holds it.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class MayBeInFileAttribute : Attribute;

/// <summary>A sentence or a line of text, as a user describes it.</summary>
public sealed record LayoutDescription
{
    /// <summary>For an NMEA 0183 sentence, its type, such as PUHAW.</summary>
    public string? Sentence { get; init; }

    /// <summary>For a line of text, the type to give its records.</summary>
    public string? Line { get; init; }

    /// <summary>The fields, in order.</summary>
    public required IReadOnlyList<FieldDescription> Fields { get; init; }

    /// <summary>A fixed word that stands before the fields.</summary>
    public string? Keyword { get; init; }

    /// <summary>What stands between a line's fields. Without it, a comma. A space stands for any spaces and tabs.</summary>
    public string? Separator { get; init; }

    /// <summary>For a line of keys and values in any order, what stands between a key and its value, such as =.</summary>
    public string? Pairs { get; init; }

    /// <summary>The line as it is written, with {name} for each field.</summary>
    public string? Format { get; init; }

    /// <summary>A regular expression that reads the line, with a named group for each field. Writing the line needs a `format` too.</summary>
    public string? Pattern { get; init; }

    /// <summary>Whom the readings are about, such as vehicles.rov, if not our own vessel.</summary>
    public string? Context { get; init; }

    /// <summary>Reports the faults of the layouts in an option called <c>Layouts</c>.</summary>
    public static void Check(IReadOnlyList<LayoutDescription>? layouts, OptionCheck check)
    {
        foreach (var fault in LayoutRules.FaultsIn(layouts ?? []))
        {
            check.Error("Layouts", fault);
        }
    }

    /// <summary>Gives the readings that the fields are mapped to. A value that its reading cannot have gives none.</summary>
    public void Read(Fields fields, Readings readings)
    {
        readings.Context = Context;
        double? latitude = null, longitude = null;
        foreach (var field in Fields)
        {
            if (field.Reading is not { } path || fields[field.Name] is not { IsNull: false } value
                || field.When?.All(rule => Fields.First(other => other.Name == rule.Key).Holds(fields[rule.Key], rule.Value)) == false)
            {
                continue;
            }

            if (path is LayoutRules.Latitude or LayoutRules.Longitude)
            {
                var degrees = field.Unit == "rad" ? value.Number / Units.Degree : value.Number;
                (latitude, longitude) = path == LayoutRules.Latitude ? (degrees, longitude) : (latitude, degrees);
                continue;
            }

            var reading = Reading.Known.GetValueOrDefault(path) ?? new Reading(path);
            value = value.Number is { } number && NamedUnit.Find(field.Unit) is { } unit ? unit.ToSi(number) : value;
            readings[reading] = (reading.Quantity, value.Number) is (Quantity.Amount, < 0) or (Quantity.Bearing or Quantity.Angle, < -Math.Tau or > Math.Tau) ? default : value;
        }

        readings[Reading.Position] = (latitude, longitude) is ( >= -90 and <= 90, >= -180 and <= 180) ? Readings.Position(latitude, longitude) : default;
    }
}
