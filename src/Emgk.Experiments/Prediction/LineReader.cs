using System.Text;
using Emgk.Core;

namespace Emgk.Experiments.Prediction;

/// <summary>Lines of UTF-8 from a pipe, each as soon as it has ended, and with nothing allocated for one.</summary>
/// <param name="beforeWaiting">Is called whenever more must be read.</param>
internal sealed class LineReader(Stream input, Action beforeWaiting)
{
    public const int LongestLine = 1 << 20;

    private readonly byte[] _bytes = new byte[LongestLine];
    private readonly char[] _chars = new char[LongestLine];
    private int _start;
    private int _end;
    private bool _followsReturn;

    /// <summary>That of the line last read, from 1.</summary>
    public long Number { get; private set; }

    public string Place => $"standard input:{Number}";

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out Span<char> line)
    {
        int length;
        while ((length = FindEnd()) < 0 && Fill())
        {
        }

        var bytes = _bytes.AsSpan(_start, length < 0 ? _end - _start : length);
        _followsReturn = length >= 0 && _bytes[_start + length] == '\r';
        _start += length < 0 ? bytes.Length : length + 1;
        line = _chars.AsSpan(0, Encoding.UTF8.GetChars(bytes, _chars)).TrimStart('\uFEFF');
        Number++;
        return length >= 0 || !bytes.IsEmpty;
    }

    private int FindEnd()
    {
        if (_followsReturn && _start < _end)
        {
            _start += _bytes[_start] == '\n' ? 1 : 0;
            _followsReturn = false;
        }

        return _bytes.AsSpan(_start.._end).IndexOfAny((byte)'\r', (byte)'\n');
    }

    private bool Fill()
    {
        _bytes.AsSpan(_start.._end).CopyTo(_bytes);
        (_start, _end) = (0, _end - _start);
        if (_end == _bytes.Length)
        {
            throw new InputException(
                $"standard input:{Number + 1}",
                $"the line is over the limit of {LongestLine >> 20} MB.",
                "Send text, with a line for each sample.");
        }

        beforeWaiting();
        var count = input.Read(_bytes.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
