using Marine.Plugins.Kplex.Reading;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>A whole configuration, with the rules that hold between its sections checked.</summary>
/// <param name="Interfaces">In the order written.</param>
/// <param name="Failover">In the order in which kplex tries them: the last written first.</param>
internal sealed record Configuration(IReadOnlyList<Interface> Interfaces, IReadOnlyList<FailoverRule> Failover)
{
    public static Configuration Read(IReadOnlyList<Section> sections, TimeProvider clock, Notes notes)
    {
        var globals = sections.Where(section => section.Type == "global").ToList();
        foreach (var second in globals.Skip(1))
        {
            notes.Error(second.Line, $"there is already a [global] on line {globals[0].Line}; move these settings there");
        }

        var global = new Settings(globals.FirstOrDefault() ?? new Section(1, "global"), notes);
        var checksum = Interface.ReadChecksum(global);
        var configuration = new Configuration(
            [.. sections.Where(section => section.Type != "global").Select(section => new Interface(section, checksum, clock, notes))],
            [.. global.All("failover").Select(setting => RuleSyntax.ReadFailover(setting, notes)).OfType<FailoverRule>().Reverse()]);
        ReadOtherGlobals(global);
        configuration.CheckNames(notes);
        configuration.SettleClaims(notes);
        configuration.CheckEnds(notes);
        return configuration;
    }

    public Interface? Named(string? name) => Interfaces.FirstOrDefault(candidate => candidate.IsNamed(name));

    /// <summary>Whether two interfaces are the two directions of one serial port, which the router opens once.</summary>
    public static bool AreOnePort(Interface one, Interface other) =>
        (one.Transport, other.Transport) is ({ Type: "serial" } first, { Type: "serial" } second)
        && (first.Direction & second.Direction) == 0 && first.ClashesWith(second) && Equals(first.Options["baud"], second.Options["baud"]);

    private static void ReadOtherGlobals(Settings global)
    {
        Interface.ReadStrict(global);
        Interface.ReadQueueSize(global);
        global.Literal("graceperiod", least: 0);
        global.Decimal("debuglevel", 0, 9);
        global.NotTranslated("the outputs get 2 s to drain", "graceperiod");
        global.NotTranslated("the router stays in the foreground; run it as a service", "mode");
        global.NotTranslated("the log goes to standard error", "logto", "debuglevel");
        global.Forbid("in [global] corrupts kplex's failover; put it under each output", "ofilter");
        global.NotTranslated(
            "it has no effect in [global], in kplex either; put it under each interface",
            "direction", "name", "ifilter", "eol", "srctag", "timestamp", "loopback", "optional", "persist", "heartbeat");
        global.RejectOthers();
    }

    private void CheckNames(Notes notes)
    {
        foreach (var later in Interfaces.Where(each => each.Name is not null && Named(each.Name) != each))
        {
            notes.Error(later.NameLine, $"the name {Excerpt.Of(later.Name!)} is already given on line {Named(later.Name)!.NameLine}; rename one");
        }

        var wanted = Interfaces.SelectMany(each => each.OutputFilter).Select(rule => (rule.Line, Name: rule.Source))
            .Concat(Failover.SelectMany(rule => rule.Sources.Select(source => (rule.Line, Name: (string?)source.Name))));
        foreach (var (line, name) in wanted.Where(use => use.Name is not null && Named(use.Name) is null))
        {
            notes.Error(line, $"no interface is named {Excerpt.Of(name!)}; give the one that is meant that `name`");
        }
    }

    private void SettleClaims(Notes notes)
    {
        // Those that can do without their claim choose last.
        List<Interface> settled = [];
        foreach (var next in Interfaces.Where(each => each.Transport is not null).OrderBy(each => each.Transport!.SendingOnly is not null))
        {
            var transport = next.Transport!;
            if (settled.Find(other => other.Transport?.ClashesWith(transport) == true && !AreOnePort(other, next)) is { } holder)
            {
                var clash = $"the interface on line {holder.Line} already has {transport.Claims.First(claim => holder.Transport!.Claims.Any(claim.ClashesWith)).Name}";
                next.Transport = transport.SendingOnly;
                if (next.Transport is not null || next.IsOptional)
                {
                    notes.Warning(next.Line, $"{(next.Transport is null ? "this optional interface is left out" : "this only sends")}: {clash}");
                }
                else
                {
                    notes.Error(next.Line, $"{clash}; make them one interface");
                }
            }

            settled.Add(next);
        }
    }

    private void CheckEnds(Notes notes)
    {
        if (notes.HasErrors)
        {
            return;
        }

        var (isRead, isWritten) = (Interfaces.Any(each => each.IsRead), Interfaces.Any(each => each.IsWritten));
        if (!isRead || !isWritten)
        {
            notes.Error(Interfaces is [var first, ..] ? first.Line : 1, $"there is no {(isRead ? "output" : "input")}; add a section for each interface, those on kplex's command line too");
        }
    }
}
