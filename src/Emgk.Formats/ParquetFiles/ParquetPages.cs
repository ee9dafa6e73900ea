using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Emgk.Formats.ParquetFiles;

/// <summary>
/// The bytes of a Parquet file of flat, required, uncompressed columns. Field numbers and codes are those of
/// <c>parquet.thrift</c>.
/// </summary>
internal sealed class ParquetPages
{
    private const int DoubleType = 5, ByteArrayType = 6;
    private const int Plain = 0, Rle = 3, RleDictionary = 8;
    private const int DataPage = 0, DictionaryPage = 2;

    private readonly Stream _output;
    private readonly List<ThriftStruct> _groups = [];
    private readonly List<ThriftStruct> _chunks = [];
    private long _position;
    private long _groupStart;
    private long _rows;

    public ParquetPages(Stream output)
    {
        _output = output;
        Write("PAR1"u8);
        _groupStart = _position;
    }

    public void AddTexts(string column, IReadOnlyList<(string Text, int Count)> runs)
    {
        var (entries, indices) = (new List<byte>(), new Dictionary<string, int>());
        foreach (var text in runs.Select(run => run.Text).Where(text => indices.TryAdd(text, indices.Count)))
        {
            entries.AddRange(
                [.. BitConverter.GetBytes(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)]);
        }

        AddRuns(
            column,
            ByteArrayType,
            [.. entries],
            indices.Count,
            [.. runs.Select(run => (indices[run.Text], run.Count))]);
    }

    public void AddNumbers(string column, ReadOnlySpan<double> values)
    {
        var bits = MemoryMarshal.Cast<double, long>(values);
        if (!bits.ContainsAnyExcept(bits[0]))
        {
            AddRuns(column, DoubleType, BitConverter.GetBytes(bits[0]), 1, [(0, values.Length)]);
            return;
        }

        var start = _position;
        AddDataPage(MemoryMarshal.AsBytes(values), values.Length, Plain);
        AddChunk(start, Describe(column, DoubleType, [Plain, Rle], values.Length, start).Int64(9, start));
    }

    public void EndRowGroup(int rows)
    {
        _groups.Add(new ThriftStruct().List(1, _chunks).Int64(2, _position - _groupStart).Int64(3, rows));
        _chunks.Clear();
        (_groupStart, _rows) = (_position, _rows + rows);
    }

    public void EndFile(
        IReadOnlyList<string> texts, IReadOnlyList<string> numbers, IEnumerable<KeyValuePair<string, string>> metadata)
    {
        static ThriftStruct Column(int type, string name) =>
            new ThriftStruct().Int32(1, type).Int32(3, 0).Text(4, name);

        var asString = new ThriftStruct().Struct(1, new ThriftStruct());
        ThriftStruct[] schema =
        [
            new ThriftStruct().Text(4, "schema").Int32(5, texts.Count + numbers.Count),
            .. texts.Select(name => Column(ByteArrayType, name).Int32(6, 0).Struct(10, asString)),
            .. numbers.Select(name => Column(DoubleType, name)),
        ];
        ThriftStruct[] pairs = [.. metadata.Select(pair => new ThriftStruct().Text(1, pair.Key).Text(2, pair.Value))];
        var footer = new ThriftStruct().Int32(1, 1).List(2, schema).Int64(3, _rows).List(4, _groups).List(5, pairs)
            .Text(6, "emgk").Bytes;
        Write([.. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]);
    }

    private void AddRuns(string column, int type, byte[] dictionary, int entries, (int Index, int Count)[] runs)
    {
        var bitWidth = BitOperations.Log2((uint)entries - 1) + 1;
        List<byte> indices = [(byte)bitWidth];
        foreach (var (index, count) in runs)
        {
            ThriftStruct.AddVarint(indices, 2L * count);
            indices.AddRange(BitConverter.GetBytes(index).AsSpan(0, (bitWidth + 7) / 8));
        }

        var (start, rows) = (_position, runs.Sum(run => run.Count));
        AddPage(DictionaryPage, dictionary, 7, new ThriftStruct().Int32(1, entries).Int32(2, Plain));
        var data = _position;
        AddDataPage(CollectionsMarshal.AsSpan(indices), rows, RleDictionary);
        AddChunk(
            start, Describe(column, type, [Plain, Rle, RleDictionary], rows, start).Int64(9, data).Int64(11, start));
    }

    private void AddDataPage(ReadOnlySpan<byte> body, int rows, int encoding) =>
        AddPage(DataPage, body, 5, new ThriftStruct().Int32(1, rows).Int32(2, encoding).Int32(3, Rle).Int32(4, Rle));

    private void AddPage(int kind, ReadOnlySpan<byte> body, int field, ThriftStruct header)
    {
        Write(
            new ThriftStruct().Int32(1, kind).Int32(2, body.Length).Int32(3, body.Length).Struct(field, header).Bytes);
        Write(body);
    }

    private ThriftStruct Describe(string column, int type, int[] encodings, int rows, long start) => new ThriftStruct()
        .Int32(1, type).List(2, encodings).ListOfOne(3, column).Int32(4, 0).Int64(5, rows)
        .Int64(6, _position - start).Int64(7, _position - start);

    private void AddChunk(long start, ThriftStruct description) =>
        _chunks.Add(new ThriftStruct().Int64(2, start).Struct(3, description));

    private void Write(ReadOnlySpan<byte> bytes)
    {
        _output.Write(bytes);
        _position += bytes.Length;
    }
}
