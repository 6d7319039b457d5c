namespace Marine.Plugins.Network.Mdns;

/// <summary>Our records on one network, and the rules of RFC 6762 for when to send them.</summary>
internal sealed class Zone(Entry[] records)
{
    private const uint LongestPlainLifetime = 10;

    /// <summary>No record is multicast more often, however often it is asked for.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(1);

    private readonly Dictionary<Entry, TimeSpan> _sent = [];

    public Packet Announcement => new(0, IsResponse: true, [], records);

    /// <summary>The host's address and the kinds of service may be another endpoint's too.</summary>
    public Packet Goodbye =>
        new(0, IsResponse: true, [], [.. records.Where(record => record.Kind is not (Kind.Address or Kind.Inventory) && record.Name != Offer.Catalogue).Select(record => record with { Seconds = 0 })]);

    /// <summary>What to multicast in answer, leaving out what the asker knows and what has just been said.</summary>
    public Packet? Answer(Packet query, TimeSpan now)
    {
        var answers = Asked(query).FindAll(record =>
            !query.Answers.Any(known => known.Seconds >= record.Seconds / 2 && record.SaysTheSameAs(known)) && !(_sent.TryGetValue(record, out var sent) && now - sent < Rest));
        answers.ForEach(record => _sent[record] = now);
        return answers is [] ? null : new(0, IsResponse: true, [], answers) { Additions = [.. AdditionsTo(answers)] };
    }

    /// <summary>What to send back to a plain DNS client, which asks from a port of its own.</summary>
    public Packet? AnswerPlainly(Packet query)
    {
        static Entry Brief(Entry record) => record with { Seconds = LongestPlainLifetime };
        var answers = Asked(query);
        var questions = query.Questions.Where(question => answers.Exists(answer => answer.Answers(question))).Take(records.Length);
        return answers is [] ? null : new(query.Id, IsResponse: true, [.. questions], [.. answers.Select(Brief)]) { Additions = [.. AdditionsTo(answers).Select(Brief)] };
    }

    /// <summary>The services in a response that have our name and another host or port.</summary>
    public IEnumerable<Entry> RivalsIn(Packet response) =>
        response.Answers.Where(other => other is { Kind: Kind.Service, Seconds: > 0 } && records.Any(record => record.Answers(other) && !record.SaysTheSameAs(other)));

    private List<Entry> Asked(Packet query) => [.. records.Where(record => query.Questions.Any(record.Answers))];

    /// <summary>What the asker would ask next: an instance's port and text, and its host's address.</summary>
    private IEnumerable<Entry> AdditionsTo(List<Entry> answers)
    {
        var details = records.Where(record => record.Kind != Kind.Pointer && answers.Exists(answer => answer.Kind == Kind.Pointer && answer.Data == record.Name)).ToList();
        var hasHost = answers.Concat(details).Any(record => record.Kind is Kind.Service or Kind.Address);
        return details.Concat(records.Where(record => hasHost && record.Kind is Kind.Address or Kind.Inventory)).Except(answers);
    }
}
