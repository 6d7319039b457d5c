using Marine.Plugins.SignalK.Deltas;
using Marine.Router.Sdk.Json;
using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;
using Marine.Router.Sdk.Tools;

namespace Marine.Plugins.SignalK.Link;

/// <summary>Knows our own values when a server hands them back, however late and among whichever others, since it keeps their time stamps.</summary>
/// <remarks>The host's guard against echoes knows only a whole message, and only for half a second.</remarks>
internal sealed class SentValues
{
    private const int MostValues = 16_384;

    private readonly Lock _gate = new();
    private readonly RecentTable<ulong, bool> _keys = new(MostValues);
    private readonly JsonLine _key = new();

    public void Add(MessageBatch messages)
    {
        lock (_gate)
        {
            foreach (var message in messages)
            {
                if (message.Protocol.Name == SignalKProtocol.ProtocolName)
                {
                    Add(new Delta(message.Bytes));
                }
            }
        }
    }

    /// <returns>Whether the delta, which is about this context, had any.</returns>
    public bool RemoveFrom(Delta delta, string? context)
    {
        lock (_gate)
        {
            return _keys.Count > 0 && delta.Thin((update, item) => !_keys.TryGet(KeyOf(context, update, item), out _));
        }
    }

    private void Add(Delta delta)
    {
        foreach (var update in delta.Updates.Where(update => update["timestamp"].Text is not null))
        {
            foreach (var item in update["values"].List ?? [])
            {
                _keys.Set(KeyOf(delta.Context, update, item), true);
            }
        }
    }

    private ulong KeyOf(string? context, Value update, Value item)
    {
        _key.Clear();
        _key.AddItem(context);
        _key.AddItem(update["timestamp"]);
        _key.AddItem(item["path"]);
        _key.AddItem(item["value"]);
        return Fingerprint.Of(_key.Written);
    }
}
