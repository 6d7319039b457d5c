using System.Collections.Frozen;
using System.Text;
using Marine.Nmea;
using Marine.Plugins.Nmea0183.Sentences;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;
using Marine.Router.Sdk.Records;

namespace Marine.Plugins.Nmea0183;

/// <summary>What each sentence type is for and about. Any other type is as its layout says, or else an event, about itself.</summary>
internal static class SentenceKinds
{
    private static readonly FrozenDictionary<Label, Role> Roles = Table(
        (Role.Steering, "APA APB BOD BWC BWR HSC RMB XTE HDG HDM HDT THS"),
        (Role.Report, "AAM DBK DBS DBT DPT DTM GBS GGA GLL GNS GRS GSA GST GSV MDA MMB MTA MTW MWD MWV RMC ROT RPM RSA VBW VDR VHW VLW VPW VTG VWR VWT WCV XDR ZDA ZTG"),
        (Role.Alarm, "ACK ACN ALA ALC ALF ALR ARC DDC DSC DSE MOB"),
        (Role.Bulk, "ALM RTE WPL"));

    private static readonly FrozenDictionary<Label, Label> SubjectsByType = Table(
        (Subjects.Position, "DTM GBS GGA GLL GNS GRS GSA GST GSV RMC VTG ZDA"),
        (Subjects.Heading, "HDG HDM HDT ROT THS"),
        (LabelOf("depth"), "DBK DBS DBT DPT"),
        (LabelOf("wind"), "MWD MWV VPW VWR VWT"),
        (LabelOf("log"), "VBW VHW VLW"),
        (LabelOf("waypoint"), "AAM APA APB BOD BWC BWR RMB XTE"));

    /// <summary>The types that say outright whether their source has what it is there for.</summary>
    private static readonly FrozenDictionary<Label, bool> Verdicts = Table((true, "GGA GLL GNS RMC THS APB RMB XTE"));

    /// <summary>What the subjects' sources are there for. A rate of turn or a trip log may go on when these have failed.</summary>
    private static readonly Reading[] Essentials =
    [
        Reading.Position, Reading.HeadingMagnetic, Reading.HeadingTrue, Reading.DepthBelowTransducer,
        Reading.DepthBelowSurface, Reading.DepthBelowKeel, Reading.ApparentWindAngle, Reading.TrueWindAngle,
        Reading.WindDirectionTrue, Reading.WindDirectionMagnetic, Reading.SpeedThroughWater, Reading.CrossTrackError,
    ];

    public static Role RoleOf(Sentence sentence, Lazy<SentenceCodec> codec) =>
        Roles.TryGetValue(Label.Of(sentence.Type), out var role) ? role : codec.Value.Find(sentence)?.Role ?? Role.Event;

    public static Label SubjectOf(Sentence sentence, Lazy<SentenceCodec> codec)
    {
        var type = Label.Of(sentence.Type);
        return SubjectsByType.TryGetValue(type, out var subject) ? subject : codec.Value.Find(sentence)?.Subject ?? type;
    }

    public static Health HealthOf(Sentence sentence, SentenceCodec codec)
    {
        var type = Label.Of(sentence.Type);
        if (Checksum.Verify(sentence) == Integrity.Wrong)
        {
            return Health.Unknown;
        }

        var record = new Record();
        var layout = codec.Find(sentence, type, !sentence.Talker.IsEmpty);
        var readings = layout?.Decode(sentence, record).IsPass == true ? record.Readings : new Readings();
        if (!SubjectsByType.ContainsKey(type))
        {
            return layout?.Subject is { } subject ? Subjects.HealthOf(subject, readings)
                : layout?.Read is null || !readings.Span.IsEmpty ? Health.Good
                : Health.Unknown;
        }

        // A log passes on the compass's heading, which says nothing of its paddle wheel.
        var isGood = type.Is("VHW"u8)
            ? !readings[Reading.SpeedThroughWater].IsNull
            : Array.Exists(Essentials, reading => !readings[reading].IsNull);
        return isGood ? Health.Good : Verdicts.ContainsKey(type) ? Health.Bad : Health.Unknown;
    }

    private static Label LabelOf(string text) => Label.Of(Encoding.ASCII.GetBytes(text));

    private static FrozenDictionary<Label, T> Table<T>(params (T Value, string Types)[] rows) =>
        rows.SelectMany(row => row.Types.Split(' ').Select(type => KeyValuePair.Create(LabelOf(type), row.Value))).ToFrozenDictionary();
}
