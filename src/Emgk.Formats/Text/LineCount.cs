namespace Emgk.Formats.Text;

/// <summary>Counts a file's lines from its pieces, without the blank ones at its end.</summary>
internal sealed class LineCount
{
    private long _ends;
    private long _endsAfterText;
    private bool _hasZeros;

    /// <summary>Null unless the file is a text of single bytes whose lines end in LF or CR LF.</summary>
    public long? Total => _ends > 0 && !_hasZeros ? _ends - _endsAfterText + 1 : null;

    public void Add(ReadOnlySpan<byte> piece)
    {
        var text = piece.TrimEnd("\r\n\t ,;"u8).Length;
        _hasZeros |= _ends == 0 && piece.Contains((byte)0);
        _ends += piece.Count((byte)'\n');
        _endsAfterText = (text == 0 ? _endsAfterText : 0) + piece[text..].Count((byte)'\n');
    }
}
