namespace Emgk.Core.Settings;

/// <summary>The element types of a <see cref="NumbersNode"/>, by their names in a stored file.</summary>
internal static class NumberTypes
{
    private static readonly (string Name, Type Type, int Size)[] All =
    [
        ("float64", typeof(double), 8), ("float32", typeof(float), 4), ("int64", typeof(long), 8),
        ("int32", typeof(int), 4), ("int16", typeof(short), 2),
        ("uint16", typeof(ushort), 2), ("uint8", typeof(byte), 1),
    ];

    public static string? NameOf(Type type) => Array.Find(All, each => each.Type == type).Name;

    public static (Type Type, int Size)? Named(string name) =>
        Array.Find(All, each => each.Name == name) is { Type: not null } found ? (found.Type, found.Size) : null;
}
