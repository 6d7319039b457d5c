using System.Collections;
using System.Reflection;

namespace Marine.Router.Core.Tests.Protocols;

/// <summary>Roughly how much memory some objects hold. Unlike the collector's figures, it owes nothing to other tests.</summary>
internal static class Footprint
{
    private const int PerObject = 24;

    public static long Of(object[] roots, Type except)
    {
        var (seen, waiting, size) = (new HashSet<object>(ReferenceEqualityComparer.Instance), new Stack<object>(roots), 0L);
        while (waiting.TryPop(out var item))
        {
            if (item is null or Delegate or MemberInfo or Sdk.IPlugins || except.IsInstanceOfType(item) || item.GetType().IsPrimitive || !seen.Add(item))
            {
                continue;
            }

            size += PerObject + item switch { string text => 2 * text.Length, Array array when array.GetType().GetElementType().IsPrimitive => Buffer.ByteLength(array), _ => 0 };
            foreach (var part in PartsOf(item))
            {
                waiting.Push(part);
            }
        }

        return size;
    }

    private static IEnumerable<object> PartsOf(object item)
    {
        if (item is Array array)
        {
            return array.GetType().GetElementType().IsPrimitive ? [] : ((IEnumerable)array).Cast<object>();
        }

        List<FieldInfo> fields = [];
        for (var type = item.GetType(); type is not null; type = type.BaseType)
        {
            fields.AddRange(type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly));
        }

        return fields.Where(field => !field.FieldType.IsPointer).Select(field => field.GetValue(item));
    }
}
