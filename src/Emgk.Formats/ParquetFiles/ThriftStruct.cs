using System.Text;

namespace Emgk.Formats.ParquetFiles;

/// <summary>
/// A struct in Thrift's compact protocol, in which Parquet keeps its headers. Fields come in rising order.
/// </summary>
internal sealed class ThriftStruct
{
    private const int LongestShortList = 14;

    private readonly List<byte> _bytes = [];
    private int _field;

    private enum Kind
    {
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        List = 9,
        Struct = 12,
    }

    public byte[] Bytes => [.. _bytes, 0];

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    public static void AddVarint(List<byte> bytes, long value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            bytes.Add((byte)(value | 0x80));
        }

        bytes.Add((byte)value);
    }

    // Nothing here is negative, so the zigzag code is a doubling.
    public ThriftStruct Int32(int field, int value) => Begin(field, Kind.Int32).Varint(2L * value);

    public ThriftStruct Int64(int field, long value) => Begin(field, Kind.Int64).Varint(2 * value);

    public ThriftStruct Text(int field, string text) => Begin(field, Kind.Binary).Text(text);

    public ThriftStruct Struct(int field, ThriftStruct value) => Begin(field, Kind.Struct).Raw(value.Bytes);

    public ThriftStruct List(int field, IReadOnlyList<ThriftStruct> items) =>
        items.Aggregate(BeginList(field, Kind.Struct, items.Count), (list, item) => list.Raw(item.Bytes));

    public ThriftStruct List(int field, IReadOnlyList<int> items) =>
        items.Aggregate(BeginList(field, Kind.Int32, items.Count), (list, item) => list.Varint(2L * item));

    public ThriftStruct ListOfOne(int field, string text) => BeginList(field, Kind.Binary, 1).Text(text);

    private ThriftStruct Begin(int field, Kind kind)
    {
        _bytes.Add((byte)((field - _field) << 4 | (int)kind));
        _field = field;
        return this;
    }

    private ThriftStruct BeginList(int field, Kind item, int count) => count <= LongestShortList
        ? Begin(field, Kind.List).Raw([(byte)(count << 4 | (int)item)])
        : Begin(field, Kind.List).Raw([(byte)(0xF0 | (int)item)]).Varint(count);

    private ThriftStruct Text(string text) =>
        Varint(Encoding.UTF8.GetByteCount(text)).Raw(Encoding.UTF8.GetBytes(text));

    private ThriftStruct Varint(long value)
    {
        AddVarint(_bytes, value);
        return this;
    }

    private ThriftStruct Raw(ReadOnlySpan<byte> bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }
}
