using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Bits;

/// <summary>A record's fields while they are encoded. It notices a value that nothing has taken, which is usually a misspelling.</summary>
/// <param name="fields">The values.</param>
public sealed class FieldSource(Fields fields)
{
    private readonly HashSet<string> _taken = [];
    private string? _latest;
    private (string Reason, string? Name)? _fault;

    /// <summary>Pass; or the first reason why the record cannot be encoded.</summary>
    public Verdict Verdict => VerdictOn(Fault);

    /// <summary>The values, to look at without taking them.</summary>
    public Fields Fields => fields;

    // A field that is missing is most often there under a wrong name.
    private (string Reason, string? Name)? Fault =>
        _fault?.Reason is null or DropReasons.MissingField && fields.FirstOrDefault(given => !given.Value.IsNull && !_taken.Contains(given.Name)).Name is { } unknown
            ? (DropReasons.UnknownField, unknown)
            : _fault;

    /// <summary>Gives the verdict, and notes in the record which field it is about.</summary>
    public Verdict Conclude(Record record)
    {
        var fault = Fault;
        record.Culprit = fault?.Name;
        return VerdictOn(fault);
    }

    /// <summary>Allows fields that are not sent, such as those that follow from others.</summary>
    public void Ignore(params IEnumerable<string> names) => _taken.UnionWith(names);

    /// <summary>Takes a value of any kind.</summary>
    public Value Take(string name)
    {
        _taken.Add(_latest = name);
        return fields[name];
    }

    /// <summary>Takes a number, where a flag counts as 0 or 1, and <c>nan</c> as none. Any other value is a fault.</summary>
    public double? TakeNumber(string name)
    {
        var value = Take(name);
        var number = value.Number ?? (value.Flag is { } flag ? (flag ? 1 : 0) : null);
        Require(number is not null || value.IsNull || value.Text == "nan", DropReasons.Malformed);
        return number;
    }

    /// <summary>Takes text. Any other value is a fault.</summary>
    public string? TakeText(string name)
    {
        var value = Take(name);
        Require(value.Text is not null || value.IsNull, DropReasons.Malformed);
        return value.Text;
    }

    /// <summary>Refuses the record unless something holds, and says whether it does.</summary>
    public bool Require(bool holds, string reason)
    {
        _fault ??= holds ? null : (reason, _latest);
        return holds;
    }

    /// <summary>Refuses the record if one of its parts, such as an item of a list, is refused.</summary>
    public void Include(FieldSource part) => _fault ??= part.Fault;

    private static Verdict VerdictOn((string Reason, string? Name)? fault) => fault is var (reason, _) ? Verdict.Drop(reason) : Verdict.Pass;
}
