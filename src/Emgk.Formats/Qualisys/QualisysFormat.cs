using Emgk.Formats.Clocks;
using Emgk.Formats.Delimited;
using Emgk.Formats.Tables;
using Emgk.Formats.Text;

namespace Emgk.Formats.Qualisys;

/// <summary>
/// Lines of a key in capitals and its values, then rows of markers, analog channels or analysed values. The line of
/// column names, and the columns of frame and time, are each an option of the export.
/// </summary>
internal sealed class QualisysFormat() : TableFormat("qualisys", "Qualisys Track Manager TSV: markers, analog data, angles")
{
    private static readonly string[] FirstKeys = ["NO_OF_FRAMES", "NO_OF_SAMPLES", "TOT_NO_OF_CHAN"];

    public override bool Recognises(InputFile file) =>
        file.IsText && FirstKeys.Any(key => file.Head.Find(key, 5) >= 0);

    public override IReadOnlyList<Table> Tables(InputFile file)
    {
        var head = file.Head;
        string[] Values(string key) =>
            [.. Enumerable.Range(0, head.Count).Select(line => head[line]).FirstOrDefault(cells => cells.FirstOrDefault() == key, []).Skip(1)];

        var first = Enumerable.Range(0, head.Count)
            .FirstOrDefault(line => head[line] is [var cell, ..] && CellText.IsValue(cell), head.Count);
        var header = Enumerable.Range(0, first).LastOrDefault(line => !head.IsBlank(line));
        var rates = Filled([.. Values("FREQUENCY").Take(1), .. Values("CHANNEL_FREQUENCIES")]).Select(HeaderRate.Of).Distinct().ToList();
        var rate = rates.Count <= 1 ? rates.FirstOrDefault() : null;
        var markers = Filled(Values("MARKER_NAMES"));
        var names = markers.Length > 0 ? markers : Filled([.. Values("CHANNEL_NAMES"), .. Values("DATA_TYPES")]);
        var hasHeader = head[header] is [var key, ..] && (key is "Frame" or "SAMPLE" or "Time" or "TIME" || !IsKey(key));
        if (markers.Length == 0 && hasHeader)
        {
            var found = new FoundTable(file, header);
            var units = names.Zip(Values("CHANNEL_UNITS")).ToLookup(each => each.First, each => each.Second);
            var headings = found.Headings.Select(each =>
                each with { Unit = each.Unit ?? (TimeNames.IsTime(each.Name) ? "s" : units[each.Name].FirstOrDefault()) });
            var layout = ColumnRoles.Assign(file, [.. headings], rate);
            if (rates.Count <= 1 || layout.IsPacked)
            {
                return [found.With(layout)];
            }
        }

        if (rates.Count > 1)
        {
            throw file.Mistake(
                "its channels have different rates, and no header says which column is whose time.",
                "Export it again with the column header and with time data for every frame, or as C3D.");
        }

        // With the type of each trajectory, a word follows its three numbers.
        var cells = Filled(head[hasHeader ? header : first]).Length;
        var each = markers.Length == 0 ? 1 : cells >= 4 * markers.Length && head[first].Any(cell => cell.Length > 4 && !CellText.IsValue(cell)) ? 4 : 3;
        var leading = cells - each * names.Length;
        if (names.Length == 0 || leading is not (0 or 2))
        {
            throw file.Mistake(
                $"the header names {names.Length} markers or channels, which does not fit rows of {cells} cells.",
                "Export it again as 3D, analog or analysed data, with the TSV header and the column header.");
        }

        var time = leading == 0 ? null : new TimeColumn(1, 1) { StatedRate = rate };
        var columns = names.Select((name, at) =>
            new Column(leading + each * at, name, Values("CHANNEL_UNITS").ElementAtOrDefault(at)) { Time = time, Rate = rate }).ToList();
        return [TextTable.Named(file, markers.Length > 0 ? new TableLayout([]) { Markers = columns } : new TableLayout(columns), first)];
    }

    /// <summary>The export writes a hidden marker at the origin.</summary>
    public override Recording Read(InputFile file)
    {
        var recording = base.Read(file);
        foreach (var positions in recording.Markers.Select(marker => marker.Positions))
        {
            for (var at = 0; at < positions.Length; at += 3)
            {
                if (positions.AsSpan(at, 3) is [0, 0, 0])
                {
                    positions.AsSpan(at, 3).Fill(double.NaN);
                }
            }
        }

        return recording;
    }

    private static bool IsKey(string cell) =>
        cell is "FREQUENCY" or "DESCRIPTION" or "EVENT"
        || (cell.Contains('_', StringComparison.Ordinal) && cell.All(letter => letter is '_' or (>= 'A' and <= 'Z')));

    private static string[] Filled(string[] cells) => cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
}
