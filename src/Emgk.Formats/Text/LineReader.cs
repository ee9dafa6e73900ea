using System.Text;
using Emgk.Core;

namespace Emgk.Formats.Text;

/// <summary>The lines of a text file as bytes, whichever way they end. UTF-16 and UTF-32 arrive as UTF-8.</summary>
internal sealed class LineReader : IDisposable
{
    /// <summary>Bytes before and after the lines in <see cref="Buffer"/>, which vector loads may touch.</summary>
    public const int Margin = 64;

    private const int ChunkBytes = 1 << 16;

    private readonly InputFile _file;
    private readonly Stream _stream;
    private int _filled = Margin;
    private bool _isDrained;

    public LineReader(InputFile file)
    {
        var (wide, mark) = TextDecoding.Detect(file.Start);
        (_file, _stream) = (file, file.Open());
        _stream.Position = mark;
        _stream = wide is null ? _stream : Encoding.CreateTranscodingStream(_stream, wide, Encoding.UTF8);
    }

    public byte[] Buffer { get; private set; } = new byte[ChunkBytes + 2 * Margin];

    /// <summary>Where the next line starts in the buffer.</summary>
    public int Position { get; private set; } = Margin;

    /// <summary>Where the last whole line in the buffer ends, after its line end.</summary>
    public int End { get; private set; } = Margin;

    /// <summary>How many lines have been taken.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the last line of the file has been taken, and had no line end.</summary>
    public bool EndedAbruptly => LacksLastLineEnd && Position == End;

    private bool LacksLastLineEnd { get; set; }

    /// <summary>Makes sure that the buffer holds a whole line. False at the end of the file.</summary>
    public bool Fill()
    {
        while (Position == End && !_isDrained)
        {
            ReadChunk();
        }

        return Position < End;
    }

    /// <param name="line">Without its line end; valid until the next call.</param>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        if (!Fill())
        {
            line = default;
            return false;
        }

        var rest = Buffer.AsSpan(Position, End - Position);
        var length = rest.IndexOfAny((byte)'\r', (byte)'\n');
        line = rest[..length];
        Advance(Position + length + (rest[length..].StartsWith("\r\n"u8) ? 2 : 1), 1);
        return true;
    }

    /// <summary>Takes lines that the caller has read straight from the buffer.</summary>
    public void Advance(int position, int lines) => (Position, Number) = (position, Number + lines);

    public void SkipTo(long number)
    {
        while (Number < number - 1 && TryRead(out _))
        {
        }
    }

    /// <summary>
    /// Quickly counts the lines that are left, without blank ones at the end. Mixed line ends upset it.
    /// </summary>
    public long CountRest()
    {
        var (count, blank) = (0L, 0);
        for (; Fill(); Position = End)
        {
            var lines = Buffer.AsSpan(Position, End - Position);
            var end = lines.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r';
            count += lines.Count(end);
            blank = Math.Max(0, lines[lines.TrimEnd("\r\n\t ,;"u8).Length..].Count(end) - 1);
        }

        return count - blank;
    }

    public void Dispose() => _stream.Dispose();

    private void ReadChunk()
    {
        var kept = _filled - End;
        if (kept >= Limits.LineBytes)
        {
            throw new InputException(
                _file.Line(Number + 1),
                $"the line is longer than the limit of {Limits.LineBytes >> 20} MiB.",
                "Save the recording with one row for each instant and one column for each channel.");
        }

        var target = kept < Buffer.Length - 2 * Margin ? Buffer : new byte[2 * kept + 2 * Margin];
        Buffer.AsSpan(End, kept).CopyTo(target.AsSpan(Margin));
        (Buffer, Position) = (target, Margin);
        var room = Buffer.AsSpan((Margin + kept)..^Margin);
        var read = _stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        (_filled, _isDrained) = (Margin + kept + read, read < room.Length);
        if (_isDrained)
        {
            // DOS ends a text with Ctrl-Z, and a logger that lost power may leave zeros.
            _filled = Margin + Buffer.AsSpan(Margin.._filled).TrimEnd("\0\u001a"u8).Length;
            LacksLastLineEnd = _filled > Margin && Buffer[_filled - 1] is not ((byte)'\n' or (byte)'\r');
            Buffer[_filled] = (byte)'\n';
            End = _filled += LacksLastLineEnd ? 1 : 0;
            return;
        }

        // A last CR waits for the next chunk, which may start with its LF.
        var text = Buffer.AsSpan(Margin..(Buffer[_filled - 1] == '\r' ? _filled - 1 : _filled));
        End = Margin + text.LastIndexOfAny((byte)'\r', (byte)'\n') + 1;
    }
}
