using Emgk.Formats.ParquetFiles;

namespace Emgk.Formats;

/// <summary>
/// Writes text columns and then number columns as Parquet, holding one row group at a time. Equal rows give equal
/// bytes, however they are divided among calls. Disposing ends the file and leaves the stream open.
/// </summary>
/// <remarks>
/// The texts are labels, which come in long runs. Parquet.Net takes a string for every cell, and spent more time on
/// <c>predictions.parquet</c> than a run does on parsing its recordings.
/// </remarks>
internal sealed class ParquetTableWriter : IDisposable
{
    private const int CellsInGroup = 1 << 18;

    private readonly ParquetPages _pages;
    private readonly IReadOnlyList<string> _textColumns;
    private readonly IReadOnlyList<string> _numberColumns;
    private readonly IReadOnlyDictionary<string, string> _metadata;
    private readonly List<(string Text, int Count)>[] _texts;
    private readonly double[] _numbers;
    private readonly int _groupRows;
    private int _rows;
    private bool _isClosed;

    public ParquetTableWriter(
        Stream output,
        IReadOnlyList<string> textColumns,
        IReadOnlyList<string> numberColumns,
        IReadOnlyDictionary<string, string> metadata)
    {
        (_pages, _textColumns, _numberColumns, _metadata) = (new(output), textColumns, numberColumns, metadata);
        _groupRows = Math.Clamp(CellsInGroup / numberColumns.Count, 256, 1 << 16);
        _texts = [.. textColumns.Select(_ => new List<(string, int)>())];
        _numbers = GC.AllocateUninitializedArray<double>(_groupRows * numberColumns.Count);
    }

    /// <summary>Writes one row or many, which all have these texts.</summary>
    public void Write(IReadOnlyList<string> texts, ReadOnlySpan<double> rows)
    {
        for (var width = _numberColumns.Count; !rows.IsEmpty;)
        {
            var count = Math.Min(rows.Length / width, _groupRows - _rows);
            for (var column = 0; column < _texts.Length; column++)
            {
                Extend(_texts[column], texts[column], count);
            }

            for (var column = 0; column < width; column++)
            {
                var values = _numbers.AsSpan(column * _groupRows + _rows, count);
                for (var row = 0; row < values.Length; row++)
                {
                    values[row] = rows[row * width + column];
                }
            }

            rows = rows[(count * width)..];
            if ((_rows += count) == _groupRows)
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

        _pages.EndFile(_textColumns, _numberColumns, _metadata.OrderBy(entry => entry.Key, StringComparer.Ordinal));
    }

    private static void Extend(List<(string Text, int Count)> runs, string text, int count)
    {
        if (runs.Count > 0 && runs[^1].Text == text)
        {
            runs[^1] = (text, runs[^1].Count + count);
        }
        else
        {
            runs.Add((text, count));
        }
    }

    private void WriteGroup()
    {
        var rows = _rows;
        _rows = 0;
        foreach (var (column, runs) in _textColumns.Zip(_texts))
        {
            _pages.AddTexts(column, runs);
            runs.Clear();
        }

        foreach (var (index, column) in _numberColumns.Index())
        {
            _pages.AddNumbers(column, _numbers.AsSpan(index * _groupRows, rows));
        }

        _pages.EndRowGroup(rows);
    }
}
