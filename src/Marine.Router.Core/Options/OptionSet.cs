using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Marine.Router.Sdk.Options;
using Marine.Router.Sdk.Records.Described;

namespace Marine.Router.Core.Options;

/// <summary>One key of a route file, as its property describes it.</summary>
internal sealed record Option(PropertyInfo Property)
{
    public string Key { get; } = OptionSet.KebabCase(Property.Name);

    public Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    public bool IsRequired => Property.IsDefined(typeof(RequiredMemberAttribute)) || Property.IsDefined(typeof(RequiredAttribute));

    public bool MayBeInFile => Property.IsDefined(typeof(MayBeInFileAttribute), inherit: false);

    public IEnumerable<ValidationAttribute> Rules => Property.GetCustomAttributes<ValidationAttribute>();

    /// <summary>Its value in a record of defaults, as a user would write it, if it has one worth showing.</summary>
    public string? DefaultIn(object defaults) =>
        !IsRequired && Property.GetValue(defaults) is { } value and (string or not System.Collections.IEnumerable) ? Scalars.Format(value) : null;
}

/// <summary>The keys that an options record offers: the one description behind binding, checking and help.</summary>
internal sealed class OptionSet(Type type)
{
    public IReadOnlyList<Option> All { get; } =
        [.. type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.SetMethod is { IsPublic: true }).Select(property => new Option(property))];

    public Type Type => type;

    public IEnumerable<string> Keys => All.Select(option => option.Key);

    /// <summary>The option that a step's plain value sets.</summary>
    public Option? Main => All is [var only] ? only : Marked;

    /// <summary>The option that is marked as the main one, which a plain value sets in a record within options too.</summary>
    public Option? Marked => All.FirstOrDefault(option => option.Property.IsDefined(typeof(MainOptionAttribute)));

    /// <summary>The name of a property or a choice in a route file: <c>MaxTTLHops</c> gives <c>max-ttl-hops</c>.</summary>
    /// <remarks>The JSON library's naming policy does the same, but loading that library would slow start-up.</remarks>
    public static string KebabCase(string name)
    {
        var kebab = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var startsWord = i > 0 && char.IsUpper(name[i])
                && (char.IsLower(name[i - 1]) || char.IsDigit(name[i - 1]) || (char.IsUpper(name[i - 1]) && i + 1 < name.Length && char.IsLower(name[i + 1])));
            kebab.Append(startsWord ? "-" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return kebab.ToString();
    }

    public static bool CanDescribe(Type type) =>
        type is { IsClass: true, IsAbstract: false } && type != typeof(object) && type.GetConstructor(Type.EmptyTypes) is not null;

    /// <summary>A record with every option at its default.</summary>
    public object CreateDefaults() => Activator.CreateInstance(type)!;
}
