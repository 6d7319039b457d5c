using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Steps;

namespace Marine.Router.Sdk.Records;

/// <summary>Decodes one source's messages, in order, so it may remember earlier ones. It never throws on bad data.</summary>
public interface IDecoder
{
    /// <summary>Fills an empty record from a message whose sum is not wrong.</summary>
    /// <returns>Pass if the record is filled; consumed if the message is only a part of one; or why it is no good.</returns>
    Verdict Decode(in Message message, Record record);
}
