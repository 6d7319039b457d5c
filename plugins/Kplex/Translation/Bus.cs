using Marine.Plugins.Kplex.Components;
using Marine.Plugins.Kplex.Reading;

namespace Marine.Plugins.Kplex.Translation;

/// <summary>Spells out kplex's bus as routes, in kplex's order: checksum, input filter, $PKPX, failover, output filter, TAG block.</summary>
internal sealed class Bus(Configuration configuration, Notes notes)
{
    private readonly RouteFileText _file = new();
    private readonly Dictionary<Interface, string> _endpoints = [];
    private readonly List<Interface> _inputs = [.. configuration.Interfaces.Where(each => each.IsRead)];
    private readonly List<Interface> _outputs = [.. configuration.Interfaces.Where(each => each.IsWritten)];

    /// <summary>Writes the route file. The configuration must have no errors.</summary>
    public string ToYaml()
    {
        NameEndpoints();
        foreach (var each in configuration.Interfaces.Where(_endpoints.ContainsKey))
        {
            AddEndpoint(each);
        }

        AddRoutes();
        notes.Warning(_inputs[0].Line, "every input takes sentences of over 80 characters and any line end, which kplex may drop, and drops scraps, which kplex may pass");
        notes.Warning(_inputs[0].Line, "TAG blocks are stripped as in kplex, and so is text after a checksum; on an output, `tags: keep` and `keep-text: true` keep them");
        return _file.ToString();
    }

    private void NameEndpoints()
    {
        // Given names come first, since TAG blocks show them; and of a shared port's two names, the input's.
        foreach (var each in _inputs.Union(_outputs).OrderBy(each => PortOwner(each) != each).ThenBy(each => each.Name is null))
        {
            _endpoints[each] = _endpoints.GetValueOrDefault(PortOwner(each)) ?? _file.Reserve(each.Name ?? each.Transport!.Type);
        }
    }

    private Interface PortOwner(Interface each) => _inputs.Find(input => Configuration.AreOnePort(input, each)) ?? each;

    private void AddEndpoint(Interface each)
    {
        var options = _file.Endpoint(_endpoints[each], each.Transport!.Options);
        if (each is { IsRead: true, Transport.Type: "stdio" } && _outputs.Exists(output => output.Transport!.Type == "serial"))
        {
            // Waiting for a slow line would make live data stale.
            options["wait"] = false;
        }
        else if (each is { IsRead: true, Transport.Type: "stdio" })
        {
            notes.Warning(each.Line, "standard input is read no faster than the outputs take it, where kplex loses sentences; for live data, add `wait: false`");
        }

        if (each.IsWritten)
        {
            var isTwoWay = PortOwner(each).IsRead;
            options["echo"] = isTwoWay && (each.LoopsBack || !each.IsRead) ? true : null;
            options["drop-echoes"] = isTwoWay ? false : null;
            options["line-end"] = each.EndsLinesWithLf ? "lf" : null;
            options["stamp"] = StampOf(each);
        }
    }

    private Map? StampOf(Interface output)
    {
        var named = output.SourceTag switch { "yes" => [output], "input" => _inputs, _ => [] };
        foreach (var odd in named.Where(each => each.TagName?.Any(c => c is < ' ' or >= '~' || @"$!*,\^".Contains(c, StringComparison.Ordinal)) == true))
        {
            notes.Warning(odd.NameLine, "in TAG blocks this name's reserved characters are written as ^hh, where kplex writes them as they are");
        }

        var source = output.SourceTag switch { "yes" => output.TagName ?? "kplex", "input" => "kplex", _ => null };
        List<string> except = output.SourceTag == "input" ? [.. _inputs.Where(input => input.TagName is not null).Select(input => _endpoints[input])] : [];
        return (source ?? output.TimeTag) is null ? null : new() { ["source"] = source, ["except"] = except is [] ? null : except, ["time"] = output.TimeTag };
    }

    private void AddRoutes()
    {
        var areAlike = _inputs.TrueForAll(input => input.InputFilter is [] && input.Checksum == _inputs[0].Checksum);
        List<string> feeds = [.. _inputs.Select(input => areAlike ? _endpoints[input] : Feed(input))];
        List<Step> steps = [.. areAlike ? ChecksumOf(_inputs[0]) : [], new("pkpx"), .. Listing("kplex-failover", configuration.Failover.Select(FailoverOf))];
        var filters = _outputs.ToDictionary(output => output, OutputFilterOf);
        var direct = _outputs.FindAll(output => filters[output] is [] && output.Heartbeat is null);
        var bus = _file.Route("bus", feeds, steps, [.. direct.Select(output => _endpoints[output])]);
        foreach (var output in _outputs.Except(direct))
        {
            _file.Route($"to-{_endpoints[output]}", [bus, .. HeartbeatOf(output)], filters[output], [_endpoints[output]]);
        }
    }

    /// <returns>The name by which the bus takes this input.</returns>
    private string Feed(Interface input)
    {
        foreach (var rule in input.InputFilter.Where(rule => rule.Source is not null))
        {
            notes.Warning(rule.Line, input.IsNamed(rule.Source)
                ? $"the rule for {Excerpt.Of($"%{rule.Source}")} applies, where in kplex an `ifilter` rule with a source never does"
                : $"the rule for {Excerpt.Of($"%{rule.Source}")} is left out: an `ifilter` sees only its own interface's sentences");
        }

        var rules = input.InputFilter.Where(rule => rule.Source is null || input.IsNamed(rule.Source)).Select(rule => RuleOf(rule, from: null));
        List<Step> steps = [.. ChecksumOf(input), .. Listing("first-match", rules)];
        return steps is [] ? _endpoints[input] : _file.Route($"from-{_endpoints[input]}", [_endpoints[input]], steps, []);
    }

    private Step[] OutputFilterOf(Interface output)
    {
        List<Map> rules = [];
        if (output.OutputFilter.FirstOrDefault(rule => rule.Period > 0) is { } timed)
        {
            if (output.Transport!.Type == "tcp-server")
            {
                notes.Warning(timed.Line, "what a ~ rule passes goes to every client, where kplex gives it to only one of them");
            }
            else if (output is { IsRead: true, LoopsBack: false })
            {
                // Its own sentences never go back to it, so they must not use up a period.
                rules.Add(new() { ["drop"] = AddressPattern.Everything, ["from"] = _endpoints[output] });
            }
        }

        foreach (var rule in output.OutputFilter)
        {
            var from = rule.Source is null ? null : InputNamed(rule.Source, rule.Line);
            rules.AddRange(rule.Source is not null && from is null ? [] : [RuleOf(rule, from)]);
        }

        return Listing("first-match", rules);
    }

    private Map RuleOf(FilterRule rule, string? from)
    {
        if (rule is { Period: > 0, Pattern.MayFitAis: true })
        {
            notes.Warning(rule.Line, "a ~ rule passes or drops an AIS message of several sentences whole, where kplex passes only the first");
        }

        return new() { [rule.Passes ? "pass" : "drop"] = rule.Pattern, ["from"] = from, ["every"] = rule.Period > 0 ? TimeSpan.FromSeconds(rule.Period) : null };
    }

    private Map FailoverOf(FailoverRule rule) => new()
    {
        ["match"] = rule.Pattern,
        ["sources"] = rule.Sources.Select(source => (source.Delay, From: InputNamed(source.Name, rule.Line))).Where(source => source.From is not null)
            .Select((source, rank) => new Map { ["from"] = source.From, ["after"] = rank == 0 ? null : TimeSpan.FromSeconds(source.Delay) }).ToList(),
    };

    private string? InputNamed(string name, int line)
    {
        if (configuration.Named(name) is { IsRead: true } input)
        {
            return _endpoints[input];
        }

        notes.Warning(line, $"nothing can come from {Excerpt.Of(name)}, so it is left out of this line");
        return null;
    }

    private string[] HeartbeatOf(Interface output)
    {
        if (output.Heartbeat is not { } every)
        {
            return [];
        }

        if (_inputs.TrueForAll(input => input.Transport!.Type is "file" or "stdio" or "fifo"))
        {
            notes.Warning(output.Line, "the heartbeat keeps the router running after its inputs have ended, where kplex stops");
        }

        var name = _file.Reserve($"{_endpoints[output]}-heartbeat");
        _file.Endpoint(name, new() { ["type"] = "kplex-heartbeat", ["every"] = every });
        return [name];
    }

    private static Step[] ChecksumOf(Interface input) => input.Checksum is { } mode ? [new("checksum", mode)] : [];

    private static Step[] Listing(string step, IEnumerable<Map> rules) => rules.ToList() is [_, ..] list ? [new(step, Rules: list)] : [];
}
