using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Conversion;

/// <summary>Converts between one pair of protocols by a record's fields, where readings would lose too much. Mark it with <see cref="ExtensionAttribute"/>.</summary>
/// <remarks>One whose target is <c>ais</c> serves every conversion that AIS has.</remarks>
public interface IRecordConverter
{
    /// <summary>The <see cref="From"/> of a converter that reads every protocol's records.</summary>
    const string Any = "*";

    /// <summary>The name of the protocol whose records it reads.</summary>
    string From { get; }

    /// <summary>The name of the protocol that it writes.</summary>
    string Target { get; }

    /// <summary>Emits the messages that a record calls for.</summary>
    /// <returns>Consumed; or why it cannot; or pass, to leave the record to be converted by its readings.</returns>
    Verdict Convert(Record record, in Message cause, Emitter emitter);
}
