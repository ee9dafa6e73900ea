using Parquet;
using Parquet.Schema;

namespace Emgk.Formats;

/// <summary>
/// Writes text columns and then number columns as Parquet, holding one row group at a time. Equal rows give equal
/// bytes, however they are divided among calls. Disposing ends the file and leaves the stream open.
/// </summary>
internal sealed class ParquetTableWriter : IDisposable
{
    private const int CellsInGroup = 1 << 19;

    private readonly ParquetWriter _writer;
    private readonly DataField[] _fields;
    private readonly List<string>[] _texts;
    private readonly double[][] _numbers;
    private readonly int _groupRows;
    private int _rows;
    private bool _isClosed;

    public ParquetTableWriter(
        Stream output,
        IReadOnlyList<string> textColumns,
        IReadOnlyList<string> numberColumns,
        IReadOnlyDictionary<string, string> metadata)
    {
        _fields =
        [
            .. textColumns.Select(name => new DataField(name, typeof(string))),
            .. numberColumns.Select(name => new DataField(name, typeof(double))),
        ];
        _groupRows = Math.Clamp(CellsInGroup / _fields.Length, 256, 1 << 16);
        _texts = [.. textColumns.Select(_ => new List<string>())];
        _numbers = [.. numberColumns.Select(_ => new double[_groupRows])];
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), output).GetAwaiter().GetResult();
        _writer.CustomMetadata = metadata.OrderBy(entry => entry.Key, StringComparer.Ordinal).ToDictionary();
    }

    /// <summary>Writes one row or many, which all have these texts.</summary>
    public void Write(IReadOnlyList<string> texts, ReadOnlySpan<double> rows)
    {
        for (; !rows.IsEmpty; rows = rows[_numbers.Length..])
        {
            for (var column = 0; column < _texts.Length; column++)
            {
                _texts[column].Add(texts[column]);
            }

            for (var column = 0; column < _numbers.Length; column++)
            {
                _numbers[column][_rows] = rows[column];
            }

            if (++_rows == _groupRows)
            {
                WriteGroup();
            }
        }
    }

    public void Dispose()
    {
        if (_isClosed)
        {
            return;
        }

        _isClosed = true;
        if (_rows > 0)
        {
            WriteGroup();
        }

        _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private void WriteGroup()
    {
        using var group = _writer.CreateRowGroup();
        foreach (var (field, texts) in _fields.Zip(_texts))
        {
            group.WriteAsync(field, texts).GetAwaiter().GetResult();
            texts.Clear();
        }

        foreach (var (field, numbers) in _fields.Skip(_texts.Length).Zip(_numbers))
        {
            group.WriteAsync<double>(field, numbers.AsMemory(0, _rows)).GetAwaiter().GetResult();
        }

        _rows = 0;
    }
}
