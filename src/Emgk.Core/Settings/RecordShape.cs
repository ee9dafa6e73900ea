using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Emgk.Core.Settings;

/// <summary>What reflection says of a type that configs or model files hold.</summary>
internal sealed class RecordShape
{
    private static readonly ConcurrentDictionary<Type, RecordShape> Known = new();

    private RecordShape(Type type)
    {
        Catalog = type.GetCustomAttribute<CatalogAttribute>(inherit: false)?.Catalog;
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        MapItem = definition == typeof(IReadOnlyDictionary<,>) ? type.GenericTypeArguments[1] : null;
        ListItem = definition == typeof(IReadOnlyList<>) || definition == typeof(List<>)
            ? type.GenericTypeArguments[0]
            : type.GetElementType();
        if (type.IsAssignableTo(typeof(SettingsRecord)))
        {
            Members = [.. SettingsOf(type)];
        }
        else if (MapItem is null && ListItem is null && type.GetConstructors() is [_, ..] constructors)
        {
            Constructor = constructors.MaxBy(constructor => constructor.GetParameters().Length);
            Members = [.. Constructor!.GetParameters().Select(parameter => MemberFor(type, parameter))];
        }
    }

    public Catalog? Catalog { get; }

    public Type? ListItem { get; }

    public Type? MapItem { get; }

    /// <summary>That of a positional record; null for a <see cref="SettingsRecord"/>.</summary>
    public ConstructorInfo? Constructor { get; }

    public IReadOnlyList<RecordMember> Members { get; } = [];

    /// <summary>The members that a config can set.</summary>
    public IEnumerable<RecordMember> Settings => Members.Where(member => member.Setting is not null);

    public static RecordShape Of(Type type) => Known.GetOrAdd(type, key => new RecordShape(key));

    private static IEnumerable<RecordMember> SettingsOf(Type type) =>
        from property in type.GetProperties()
        let setting = property.GetCustomAttribute<SettingAttribute>()
        where setting is not null || property.IsDefined(typeof(LearnedAttribute))
        select new RecordMember(property, property.IsDefined(typeof(RequiredMemberAttribute)), setting);

    private static RecordMember MemberFor(Type type, ParameterInfo parameter) => new(
        type.GetProperty(parameter.Name!, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)!,
        !parameter.HasDefaultValue,
        Setting: null);
}

internal sealed record RecordMember(PropertyInfo Property, bool IsRequired, SettingAttribute? Setting)
{
    public string Key { get; } = Spelling.KebabCase(Property.Name);

    public Type Type => Property.PropertyType;
}
