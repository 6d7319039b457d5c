using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Router.Sdk.Protocols;

/// <summary>The answers to <see cref="Protocol.SubjectOf"/> that several plugins give, so that their messages switch source together.</summary>
public static class Subjects
{
    /// <summary>The fix, and all else that a satellite receiver says of it.</summary>
    public static Label Position { get; } = Label.Of("position"u8);

    /// <summary>Where the bow points.</summary>
    public static Label Heading { get; } = Label.Of("heading"u8);

    /// <summary>What the readings of a message on one of these subjects say of its source.</summary>
    public static Health HealthOf(Label subject, Readings readings) =>
        subject == Heading ? (readings[Reading.HeadingTrue].IsNull && readings[Reading.HeadingMagnetic].IsNull ? Health.Bad : Health.Good)
        : subject != Position || !readings[Reading.Position].IsNull ? Health.Good
        : readings[Reading.FixQuality].Text == Reading.NoFix ? Health.Bad
        : Health.Unknown;
}
