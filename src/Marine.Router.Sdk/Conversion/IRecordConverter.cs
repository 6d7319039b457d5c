using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Conversion;

/// <summary>Converts between one pair of protocols by a record's fields, where readings would lose too much. Mark it with <see cref="ExtensionAttribute"/>.</summary>
public interface IRecordConverter
{
    /// <summary>The name of the protocol whose records it reads.</summary>
    string From { get; }

    /// <summary>The name of the protocol that it writes.</summary>
    string Target { get; }

    /// <summary>Emits the messages that a record calls for.</summary>
    /// <returns>Consumed; or why it cannot; or pass, to leave the record to be converted by its readings.</returns>
    Verdict Convert(Record record, in Message cause, Emitter emitter);
}
