using Marine.Router.Sdk.Messages;
using Marine.Router.Sdk.Records;

namespace Marine.Nmea.Layouts;

internal sealed class RepeatedField(string name, Func<int, int> followedBy, int slots, Field[] item) : Field(name)
{
    internal override string? Read(ref FieldCursor cursor, out Value value)
    {
        var items = new List<Value>(cursor.Left / item.Length);
        value = items;
        for (var after = Math.Max(followedBy(cursor.Left), 0); cursor.Left > after;)
        {
            var map = item.Length == 1 ? null : new Fields(item.Length);
            Value last = default;
            foreach (var field in item)
            {
                if (field.Read(ref cursor, out var one) is { } fault)
                {
                    return fault;
                }

                map?.Add(field.Name, one);
                last = one.IsNull ? last : one;
            }

            if (!last.IsNull)
            {
                items.Add(map ?? last);
            }
        }

        return null;
    }

    internal override string? Write(Value value, SentenceWriter writer, int extraDecimals)
    {
        var items = value.List ?? [];
        var fault = value is { IsNull: false, List: null } ? DropReasons.Malformed : null;
        for (var i = 0; i < Math.Max(items.Count, slots) && fault is null; i++)
        {
            var one = i < items.Count ? items[i] : default;
            fault = item.Length == 1 || one.IsNull ? null
                : one.Map is not { } map ? DropReasons.Malformed
                : map.All(given => Array.Exists(item, field => field.Name == given.Name)) ? null : DropReasons.UnknownField;
            foreach (var field in item)
            {
                fault ??= field.Write(item.Length == 1 ? one : one[field.Name], writer, extraDecimals);
            }
        }

        return fault;
    }
}
