using Marine.Plugins.Kplex.Reading;
using Marine.Plugins.Kplex.Translation.Transports;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>One of kplex's interfaces: the options that all types have, and its transport.</summary>
internal sealed class Interface
{
    public Interface(Section section, string? usualChecksum, TimeProvider clock, Notes notes)
    {
        var settings = new Settings(section, notes);
        (Line, Type, Name, NameLine) = (section.Line, section.Type, settings.Text("name"), settings.LineOf("name"));
        var direction = settings.Choice("direction", "in", "out", "both") switch { "in" => Direction.In, "out" => Direction.Out, _ => Direction.Both };
        Checksum = settings["checksum"] is null ? usualChecksum : ReadChecksum(settings);
        InputFilter = RuleSyntax.ReadFilter(settings["ifilter"], notes);
        OutputFilter = RuleSyntax.ReadFilter(settings["ofilter"], notes);
        EndsLinesWithLf = settings.Choice("eol", "n", "rn") != "rn" && Type == "file";
        SourceTag = settings.Choice("srctag", "no", "yes", "input");
        TimeTag = settings.Choice("timestamp", "s", "ms");
        LoopsBack = settings.Flag("loopback") ?? false;
        IsOptional = settings.Flag("optional") ?? false;
        Heartbeat = ReadHeartbeat(settings, direction);
        var persist = settings.Choice("persist", "no", "yes", "fromstart") ?? "no";
        ReadStrict(settings);

        // What follows is found as the interface starts, and so is not fatal to an optional one.
        var starting = settings.Notes = new Notes();
        Transport = ReadTransport(settings, direction, persist, clock);
        settings.RejectOthers();
        if (starting.HasErrors && IsOptional)
        {
            starting.Excuse(notes, "this optional interface is left out");
        }
        else
        {
            starting.CopyTo(notes);
        }

        Transport = starting.HasErrors ? null : Transport;
    }

    public int Line { get; }

    public string Type { get; }

    public string? Name { get; }

    public int NameLine { get; }

    /// <summary>The mode of the <c>checksum</c> step, if it needs one.</summary>
    public string? Checksum { get; }

    public IReadOnlyList<FilterRule> InputFilter { get; }

    public IReadOnlyList<FilterRule> OutputFilter { get; }

    public bool EndsLinesWithLf { get; }

    public string? SourceTag { get; }

    public string? TimeTag { get; }

    public bool LoopsBack { get; }

    public bool IsOptional { get; }

    public TimeSpan? Heartbeat { get; }

    /// <summary>Null if the interface cannot start.</summary>
    public Transport? Transport { get; set; }

    public bool IsRead => Transport?.Direction.HasFlag(Direction.In) == true;

    public bool IsWritten => Transport?.Direction.HasFlag(Direction.Out) == true;

    /// <summary>The name that TAG blocks give it. kplex keeps a leading underscore for the names that it makes up.</summary>
    public string? TagName => Name is ['_', ..] ? null : Name;

    public bool IsNamed(string? name) => Name?.Equals(name, StringComparison.OrdinalIgnoreCase) == true;

    public static string? ReadChecksum(Settings settings)
    {
        var word = settings.Choice("checksum", "no", "yes", "strict", "add", "addonly", "loose");
        if (word is not (null or "no" or "yes"))
        {
            settings.NoteUnreleased("checksum");
        }

        return word switch { "yes" or "strict" => "require", "add" => "add", "addonly" => "add-only", "loose" => "verify", _ => null };
    }

    public static void ReadStrict(Settings settings)
    {
        if (settings.Flag("strict") == true)
        {
            settings.NotTranslated("a sentence may end with CR, LF or both", "strict");
        }
    }

    public static void ReadQueueSize(Settings settings)
    {
        settings.Count("qsize");
        settings.NotTranslated("each connection has a queue of 1 MiB, which an endpoint's `queue` changes", "qsize");
    }

    private static TimeSpan? ReadHeartbeat(Settings settings, Direction direction)
    {
        if (settings.Literal("heartbeat", 1, (int)Components.Heartbeat.LongestPause.TotalSeconds) is not { } seconds)
        {
            return null;
        }

        settings.NoteUnreleased("heartbeat");
        settings.Forbid("is only for an interface that is written to", direction == Direction.In || settings.Type == "gofree" ? ["heartbeat"] : []);
        return TimeSpan.FromSeconds(seconds);
    }

    private static Transport ReadTransport(Settings settings, Direction direction, string persist, TimeProvider clock)
    {
        if (settings.Type != "gofree")
        {
            ReadQueueSize(settings);
        }

        return settings.Type switch
        {
            "serial" => Terminals.Serial(settings, direction),
            "pty" => Terminals.Pty(settings, direction),
            "file" => Files.Read(settings, direction, persists: persist != "no", clock),
            "tcp" => Tcp.Read(settings, direction, persist),
            "gofree" => Udp.GoFree(settings, direction),
            _ => Udp.Read(settings, direction),
        };
    }
}
