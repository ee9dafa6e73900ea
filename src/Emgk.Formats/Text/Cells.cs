namespace Emgk.Formats.Text;

/// <summary>Splits a line into cells.</summary>
internal static class Cells
{
    private const byte Quote = (byte)'"';

    /// <summary>Finds each cell, without its padding and quotes. False if the line ends inside quotes.</summary>
    /// <param name="separator">A space stands for any run of spaces and tabs. Other separators are never
    /// merged.</param>
    public static bool Split(ReadOnlySpan<byte> line, byte separator, List<Range> cells)
    {
        cells.Clear();
        var padding = separator == '\t' ? " "u8 : " \t"u8;
        for (var at = 0; at <= line.Length && cells.Count <= 4 * Limits.Channels; at++)
        {
            while (at < line.Length && (line[at] == ' ' || (line[at] == '\t' && separator != '\t')))
            {
                at++;
            }

            if (separator == ' ' && at == line.Length)
            {
                break;
            }

            var start = at;
            var close = at < line.Length && line[at] == Quote ? ClosingQuote(line, at) : at;
            if (close < 0)
            {
                cells.Add((start + 1)..line.Length);
                return false;
            }

            var length = separator == ' ' ? line[close..].IndexOfAny(padding) : line[close..].IndexOf(separator);
            at = length < 0 ? line.Length : close + length;
            var end = start + line[start..at].TrimEnd(padding).Length;
            cells.Add(close > start && end == close + 1 ? (start + 1)..close : start..end);
        }

        return true;
    }

    /// <summary>How many cells there are without the empty ones at the end.</summary>
    public static int FilledCount(string[] cells) => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    /// <summary>Whether the line holds nothing but separators and padding.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> line) => line.TrimStart(" \t,;|\""u8).IsEmpty;

    /// <summary>A spreadsheet's <c>#N/A</c> and <c>#DIV/0!</c> start no comment.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) => line.TrimStart(" \""u8) is var text && text switch
    {
        [(byte)'#', ..] => !text.StartsWith("#N/A"u8) && !text.StartsWith("#DIV/"u8) && !text.StartsWith("#NUM!"u8)
            && !text.StartsWith("#VALUE!"u8) && !text.StartsWith("#REF!"u8) && !text.StartsWith("#NV"u8),
        [(byte)'%', ..] or [(byte)'/', (byte)'/', ..] => true,
        _ => false,
    };

    private static int ClosingQuote(ReadOnlySpan<byte> line, int open)
    {
        for (var at = open + 1; at < line.Length; at++)
        {
            if (line[at] == Quote && (++at == line.Length || line[at] != Quote))
            {
                return at - 1;
            }
        }

        return -1;
    }
}
