using System.Collections.Frozen;
using System.Text;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Protocols;

namespace Marine.Plugins.Nmea0183;

/// <summary>What each sentence type is for and about. Any other type is an event, about itself.</summary>
internal static class SentenceKinds
{
    public static readonly Label Position = LabelOf("position");

    private static readonly FrozenDictionary<Label, Role> Roles = Table(
        (Role.Steering, "APA APB BOD BWC BWR HSC RMB XTE HDG HDM HDT THS"),
        (Role.Report, "AAM DBK DBS DBT DPT DTM GBS GGA GLL GNS GRS GSA GST GSV MDA MMB MTA MTW MWD MWV RMC ROT RPM RSA VBW VDR VHW VLW VPW VTG VWR VWT WCV XDR ZDA ZTG"),
        (Role.Alarm, "ACK ACN ALA ALC ALF ALR ARC DDC DSC DSE MOB"),
        (Role.Bulk, "ALM RTE WPL"));

    private static readonly FrozenDictionary<Label, Label> Subjects = Table(
        (Position, "DTM GBS GGA GLL GNS GRS GSA GST GSV RMC VTG ZDA"),
        (LabelOf("heading"), "HDG HDM HDT ROT THS"),
        (LabelOf("depth"), "DBK DBS DBT DPT"),
        (LabelOf("wind"), "MWD MWV VPW VWR VWT"),
        (LabelOf("log"), "VBW VHW VLW"),
        (LabelOf("waypoint"), "AAM APA APB BOD BWC BWR RMB XTE"));

    private static readonly FrozenDictionary<Label, bool> Fixes = Table((true, "GGA GLL GNS RMC"));

    public static Role RoleOf(Label type) => Roles.GetValueOrDefault(type, Role.Event);

    public static Label SubjectOf(Label type) => Subjects.GetValueOrDefault(type, type);

    public static bool CarriesFix(Label type) => Fixes.ContainsKey(type);

    private static Label LabelOf(string text) => Label.Of(Encoding.ASCII.GetBytes(text));

    private static FrozenDictionary<Label, T> Table<T>(params (T Value, string Types)[] rows) =>
        rows.SelectMany(row => row.Types.Split(' ').Select(type => KeyValuePair.Create(LabelOf(type), row.Value))).ToFrozenDictionary();
}
