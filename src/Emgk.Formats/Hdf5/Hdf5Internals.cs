using System.Reflection;
using Emgk.Formats.Variables;
using PureHDF;

namespace Emgk.Formats.Hdf5;

/// <summary>What PureHDF knows but does not show. Tests hold each of these against the pinned version.</summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static StoredNumber? NumberOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint => new(type.Size, IsFloat: true, IsSigned: true, IsBigEndian(type)),
        H5DataTypeClass.FixedPoint => new(type.Size, IsFloat: false, type.FixedPoint.IsSigned, IsBigEndian(type)),
        H5DataTypeClass.Enumerated => NumberOf(type.Enumeration.BaseType),
        _ => null,
    };

    /// <summary>Whether a type of varying length is text.</summary>
    public static bool IsText(IH5DataType type) => Flag(type, "Type") == "String";

    /// <summary>Whether a link led to another file, or a dataset keeps its samples in one.</summary>
    public static bool IsElsewhere(IH5Object item, IH5Group root) => item switch
    {
        IH5Dataset { Layout.Class: H5DataLayoutClass.VirtualStorage } => true,
        IH5Dataset when Property(item, "InternalExternalFileList") is not null => true,
        IH5Dataset or IH5Group => !ReferenceEquals(Property(item, "Context"), Property(root, "Context")),
        _ => true,
    };

    private static bool IsBigEndian(IH5DataType type) => Flag(type, "ByteOrder") == "BigEndian";

    private static string? Flag(IH5DataType type, string name)
    {
        var message = type.GetType().GetFields(Any).Single(field => field.FieldType.Name == "DatatypeMessage");
        return Property(Property(message.GetValue(type)!, "BitField")!, name)?.ToString();
    }

    private static object? Property(object owner, string name) =>
        owner.GetType().GetProperty(name, Any)!.GetValue(owner);
}
