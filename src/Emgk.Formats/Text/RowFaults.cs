namespace Emgk.Formats.Text;

/// <summary>Counts what was odd in a table's rows, for one warning of each kind at its first line.</summary>
internal sealed class RowFaults
{
    private readonly List<Tally> _tallies = [];

    public void Add(RowFault fault, long line, string detail = "", int count = 1)
    {
        if (_tallies.Find(tally => tally.Fault == fault) is not { } known)
        {
            _tallies.Add(known = new Tally(fault, line, detail));
        }

        known.Count += count;
    }

    public void Report(InputFile file)
    {
        foreach (var tally in _tallies)
        {
            var text = tally.Fault switch
            {
                RowFault.UnreadCell => $"{tally.Detail} is not a number, and counts as missing",
                RowFault.NotNumbers => "the line is not a row of numbers, and is left out",
                RowFault.ShortRow => "the row has too few cells; the rest count as missing",
                RowFault.CutRow => "the last row is cut short, and is left out",
                _ => "the empty row is left out; write NaN in it if it stands for a lost sample",
            };
            file.Warn(text + (tally.Count > 1 ? $" ({tally.Count - 1} more like it)." : "."), file.Line(tally.Line));
        }
    }

    private sealed record Tally(RowFault Fault, long Line, string Detail)
    {
        public long Count { get; set; }
    }
}

internal enum RowFault
{
    UnreadCell,
    NotNumbers,
    ShortRow,
    CutRow,
    BareSeparators,
}
