using Marine.Plugins.Techsas.Documents;
using Marine.Router.Sdk.Options;

namespace Marine.Plugins.Techsas.Publishing;

/// <summary>The equipment behind one input.</summary>
internal sealed record DeviceOptions
{
    /// <summary>Its id, unique on the ship. Without it, the input's name.</summary>
    public string? Id { get; init; }

    /// <summary>What people call it. Without it, its id.</summary>
    public string? Name { get; init; }

    /// <summary>Its kind in the ship's data dictionary, such as gps, which also ends its files' names. Without it, U_ and the protocol.</summary>
    public string? SourceType { get; init; }

    /// <summary>The room that it is in, or `towed`.</summary>
    public string? Position { get; init; }

    /// <summary>Metres forward of the ship's reference point.</summary>
    public double? X { get; init; }

    /// <summary>Metres to starboard of it.</summary>
    public double? Y { get; init; }

    /// <summary>Metres below it.</summary>
    public double? Z { get; init; }

    /// <summary>When it was first used, as 2024-03-01T00:00:00Z.</summary>
    public string? FirstUsed { get; init; }

    /// <summary>When it was installed.</summary>
    public string? Installed { get; init; }

    /// <summary>When it was last calibrated.</summary>
    public string? Calibrated { get; init; }

    /// <summary>Its calibration, as free text.</summary>
    public string? CalibrationParameters { get; init; }

    /// <summary>Its settings, as free text.</summary>
    public string? WorkingParameters { get; init; }

    /// <summary>Names and units for its messages, by address (GPGGA), type (GGA), or type and subtype (PSXN_23).</summary>
    public IReadOnlyDictionary<string, FrameOptions>? Frames { get; init; }

    public static void Check(IReadOnlyDictionary<string, DeviceOptions>? devices, string option, OptionCheck check)
    {
        HashSet<string> ids = [];
        foreach (var (input, device) in devices?.AsEnumerable() ?? [])
        {
            void Require(bool holds, string text) => check.Require(holds, option, $"device `{input}`: {text}");

            if (check.Inputs.Count > 0 && !check.Inputs.Contains(input))
            {
                check.Warning(option, $"device `{input}` has no effect, since no input has that name; the inputs are {string.Join(", ", check.Inputs.Take(16))}");
            }

            List<FrameOptions> frames = [.. device.Frames?.Values ?? []];
            Require(ids.Add(device.Id ?? Names.Safe(input)), "another device has the same `id`");
            Require(new[] { device.Id, device.SourceType }.OfType<string>().All(Names.IsId), "`id` and `source-type` take up to 40 letters, digits and underscores");
            Require(new[] { device.FirstUsed, device.Installed, device.Calibrated }.OfType<string>().All(date => date.Contains('T') && Times.Parse(date) is not null), "write a date as 2024-03-01T00:00:00Z");
            Require(AreNames(frames.Select(frame => frame.Name)), "each frame needs a `name` of its own: a letter, and up to 29 letters, digits and underscores");
            foreach (var frame in frames)
            {
                List<FieldOptions> fields = [.. frame.Fields?.Values ?? []];
                Require(AreNames(fields.Select(field => field.Name).Append("time")), "each field needs a `name` of its own, other than `time`: a letter, and up to 29 letters, digits and underscores");
                Require(!fields.Any(field => field.Min > field.Max), "a field's `min` is above its `max`");
                Require(frame.Period > TimeSpan.Zero, "a frame's `period` must be longer than zero");
                Require(!frame.OnlyListed || fields.Count > 0, "`only-listed` needs some `fields`");
            }
        }
    }

    private static bool AreNames(IEnumerable<string?> names) => names.OfType<string>().CountBy(name => name).All(use => use.Value == 1 && Names.IsName(use.Key));
}

/// <summary>The frame that one type of message becomes.</summary>
internal sealed record FrameOptions
{
    /// <summary>The frame's name. Without it, the message's address.</summary>
    public string? Name { get; init; }

    /// <summary>The longest time between two frames.</summary>
    public TimeSpan Period { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Names and units, by a field's name or a reading's path.</summary>
    public IReadOnlyDictionary<string, FieldOptions>? Fields { get; init; }

    /// <summary>Leaves out what `fields` does not list.</summary>
    public bool OnlyListed { get; init; }
}

/// <summary>The datum that one field becomes.</summary>
internal sealed record FieldOptions
{
    /// <summary>The datum's name. Without it, the field's.</summary>
    public string? Name { get; init; }

    /// <summary>The units that the field is in, as UDUNITS spells them. Nothing is converted.</summary>
    public string? Units { get; init; }

    /// <summary>A label for plots.</summary>
    public string? LongName { get; init; }

    /// <summary>How it is stored. Without it, by the first value: double, char, or byte for a flag.</summary>
    public DataType? Type { get; init; }

    /// <summary>The least valid value.</summary>
    public double? Min { get; init; }

    /// <summary>The greatest valid value.</summary>
    public double? Max { get; init; }
}
