using System.Globalization;

namespace Emgk.Experiments.Prediction;

/// <summary>How a line of live input divides into cells.</summary>
/// <param name="Separator">A space stands for any run of them.</param>
internal readonly record struct RowSyntax(char Separator)
{
    public static RowSyntax Of(ReadOnlySpan<char> line) => new(
        line.Trim().Contains('\t') ? '\t'
        : line.Contains(';') ? ';'
        : line.Contains(',') ? ','
        : ' ');

    public List<string> Cells(string line)
    {
        var options = Separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None;
        return [.. line.TrimEnd(Separator, ' ').Split(Separator, options).Select(cell => cell.Trim(' ', '"', '\t'))];
    }

    /// <summary>Reads as many cells as fit, NaN for one that is no number, and counts them all.</summary>
    public int Parse(Span<char> line, Span<double> numbers)
    {
        if (Separator != ',')
        {
            line.Replace(',', '.');
        }

        var count = 0;
        foreach (var range in ((ReadOnlySpan<char>)line).Split(Separator))
        {
            var cell = line[range].Trim(" \t\"");
            if (count < numbers.Length)
            {
                numbers[count] = double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : double.NaN;
            }

            // Empty cells after the last column are trailing separators.
            count += cell.IsEmpty && (Separator == ' ' || count >= numbers.Length) ? 0 : 1;
        }

        return count;
    }
}
