using Marine.Router.Sdk.Messages;

namespace Marine.Router.Sdk.Tools;

/// <summary>Gives each message of a stream its <see cref="Protocols.Protocol.SenderOf"/>, which only the first of several fragments holds.</summary>
public sealed class Senders
{
    private readonly RecentTable<(Source Source, Label Group, Label Key), Label> _open = new(1024);

    /// <summary>Who the stream's next message is from, or nothing.</summary>
    public Label Of(in Message message)
    {
        if (!message.Protocol.IsFragment(message.Bytes))
        {
            return message.Protocol.SenderOf(message.Bytes);
        }

        var fragment = message.Protocol.FragmentOf(message);
        var group = (message.Source, fragment.Group, fragment.Group.IsEmpty ? fragment.Key : default);
        if (fragment.IsFirst)
        {
            _open.Set(group, message.Protocol.SenderOf(message.Bytes));
        }

        return _open.TryGet(group, out var sender) ? sender : default;
    }
}
