using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.SignalK.Conversion;

/// <summary>What deltas have lately said of one AIS station. To a subscriber, a server sends each value of a report in a delta of its own.</summary>
internal sealed class Target
{
    public static readonly Reading Class = Lasting("sensors.ais.class");
    public static readonly Reading State = new("navigation.state");
    public static readonly Reading Name = Lasting("name");
    public static readonly Reading Communication = Lasting("communication");
    public static readonly Reading Registrations = Lasting("registrations");
    public static readonly Reading ShipType = Lasting("design.aisShipType");
    public static readonly Reading Length = Lasting("design.length");
    public static readonly Reading Beam = Lasting("design.beam");
    public static readonly Reading Draft = Lasting("design.draft");
    public static readonly Reading Destination = Lasting("navigation.destination.commonName");
    public static readonly Reading AidType = Lasting("atonType");
    public static readonly Reading IsVirtual = Lasting("virtual");
    public static readonly Reading IsOffPosition = new("offPosition");

    /// <summary>What a ship's static report has beside its name.</summary>
    public static readonly Reading[] Details = [Communication, Registrations, ShipType, Length, Beam, Draft, Destination];

    private const int LongestText = 64;

    private static readonly Reading[] Motion = [Reading.SpeedOverGround, Reading.CourseTrue, Reading.HeadingTrue, Reading.RateOfTurn, State];
    private static readonly Reading[] All = [.. Motion, .. Details, Class, Name, AidType, IsVirtual, IsOffPosition];
    private static readonly string[] Members = ["callsignVhf", "imo", "id", "overall", "current", "maximum"];

    private readonly (Value Value, Moment At)[] _latest = new (Value, Moment)[All.Length];
    private Moment _now;

    /// <summary>A value, unless it is stale.</summary>
    public Value this[Reading reading] => _latest[Array.IndexOf(All, reading)] is var (value, at) && _now.Since(at) <= reading.Lifetime ? value : default;

    public void Update(Readings news, Moment now)
    {
        // What a whole report leaves out is not available.
        var isWholeReport = !news[Reading.Position].IsNull && news.Span.Length > 1;
        _now = now;
        for (var i = 0; i < All.Length; i++)
        {
            if (news[All[i]] is var value && (!value.IsNull || (isWholeReport && i < Motion.Length)))
            {
                _latest[i] = (value.Map is null ? Brief(value) : MembersOf(value), now);
            }
        }
    }

    // Static reports come every six minutes, and some are missed.
    private static Reading Lasting(string path) => new(path, lifetimeInSeconds: 20 * 60);

    // Only what AIS can use is kept, so that a target's size does not depend on its sender.
    private static Value Brief(Value value) =>
        value.Text is { Length: > LongestText } text ? text[..LongestText] : value is { Map: null, List: null } ? value : default;

    private static Value MembersOf(Value value)
    {
        Fields kept = [];
        foreach (var name in Members.Where(name => !value[name].IsNull))
        {
            kept.Add(name, Brief(value[name]));
        }

        return kept;
    }
}
