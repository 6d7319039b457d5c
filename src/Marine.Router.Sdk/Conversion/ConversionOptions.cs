using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records.Described;

namespace Marine.Router.Sdk.Conversion;

/// <summary>What a <see cref="Converter"/> is to make.</summary>
public sealed record ConversionOptions : IConvertingOptions, ICheckedOptions
{
    /// <summary>The protocol to convert to.</summary>
    [MainOption]
    public required Protocol To { get; init; }

    /// <summary>The types to make from readings, such as DPT, and nothing else. Without it, all that are usual for the input.</summary>
    public IReadOnlyList<TypePattern>? Only { get; init; }

    /// <summary>The talker ID of sentences made from readings. Without it, II.</summary>
    public string? Talker { get; init; }

    /// <summary>Puts each message whole in a carrier such as $STALK, where there is one, and does not translate it.</summary>
    public bool Wrap { get; init; }

    /// <summary>Which carrier to wrap in, by its type, such as PSMDST. Without it, the usual one.</summary>
    public string? Carrier { get; init; }

    /// <summary>Also translates what rides in messages that are already in this protocol, such as $STALK sentences.</summary>
    public bool Unwrap { get; init; }

    /// <summary>Lets keystrokes and settings, such as an autopilot's, cross in or out of a carrier, or out of a record.</summary>
    public bool Commands { get; init; }

    /// <summary>Writes each message's time in its JSON record, and takes a record's time for that of the messages made from it.</summary>
    public bool Time { get; init; }

    /// <summary>Instruments of your own to encode records as, or the name of a file that lists them.</summary>
    [MayBeInFile]
    public IReadOnlyList<LayoutDescription>? Layouts { get; init; }

    string IConvertingOptions.Produces => To.Name;

    /// <summary>Whether a protocol's fragments must be joined for this conversion. They need not be, to pass as they are.</summary>
    public bool Joins(Protocol from) => from.Name != To.Name && To.Framing != Framing.None;

    /// <inheritdoc/>
    public void Check(OptionCheck check)
    {
        if (Layouts is not null)
        {
            LayoutDescription.Check(Layouts, check);
        }

        var types = To.CreateReports().Select(report => report.Type).Distinct().Order(StringComparer.Ordinal).ToList();
        if (To.Name == "csv")
        {
            check.Error(nameof(To), "a table needs its columns; use the step `csv: [GGA.altitude, ...]` in place of `convert`");
        }

        foreach (var unknown in Only?.Where(pattern => !types.Exists(type => pattern.Matches(type))) ?? [])
        {
            check.Error(nameof(Only), $"no '{unknown}' is made from readings; {To} has {(types.Count == 0 ? "no such types" : string.Join(", ", types))}");
        }

        if (Talker is not null && !Talkers.IsValid(Talker))
        {
            check.Error(nameof(Talker), Talkers.Rule);
        }

        var carriers = check.Plugins.Create<ICarrier>().Where(carrier => carrier.Outer.Name == To.Name && carrier.Inner.RidesIn is null)
            .Select(carrier => carrier.Type.ToString()).ToList();
        if (Carrier is not null && !Wrap)
        {
            check.Error(nameof(Carrier), "`carrier` goes with `wrap: true`");
        }
        else if (Wrap && !carriers.Exists(type => Carrier?.Equals(type, StringComparison.OrdinalIgnoreCase) != false))
        {
            var offered = carriers.Count == 0 ? "no carrier to wrap in" : $"the carriers {string.Join(" and ", carriers)}";
            check.Error(Carrier is null ? nameof(Wrap) : nameof(Carrier), $"{To} has {offered}");
        }

        var translated = To.Framing == Framing.None || Wrap
            ? []
            : check.Protocols.Where(from => from.Name != To.Name && from.Framing != Framing.None);
        foreach (var from in translated.Where(from => from.CreateDecoder() is null))
        {
            check.Error(nameof(To), $"{from} cannot be decoded, so there is no conversion to {To}");
        }
    }
}
