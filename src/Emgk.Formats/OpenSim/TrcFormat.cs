using Emgk.Formats.Clocks;
using Emgk.Formats.Tables;
using Emgk.Formats.Text;

namespace Emgk.Formats.OpenSim;

/// <summary>
/// A line of keys and one of values, the markers' names, their axes, then rows of frame, time and positions. The
/// counts in the header are often wrong, so the names and the rows decide.
/// </summary>
internal sealed class TrcFormat() : TableFormat("trc", "Marker trajectories of OpenSim and Motion Analysis (.trc)")
{
    private const int FirstPosition = 2;

    public override bool Recognises(InputFile file) => file.IsText && file.Head.Find("PathFileType", 3) >= 0;

    public override IReadOnlyList<Table> Tables(InputFile file)
    {
        var head = file.Head;
        var (keys, header) = (head.Find("DataRate", 8), head.Find("Frame", 12));
        if (keys < 0 || header < 0)
        {
            throw file.Damaged("the line that starts with DataRate or with Frame# is missing");
        }

        string? Value(string key) => head[head.NextFilled(keys + 1)].ElementAtOrDefault(Array.IndexOf(head[keys], key));

        var time = new TimeColumn(1, 1) { StatedRate = HeaderRate.Of(Value("DataRate")) };
        var named = head[header].Index().Skip(FirstPosition).Where(cell => cell.Item.Length > 0).ToList();

        // A name stands above its x column, unless the writer left out the blanks above y and z.
        var isSpaced = named.TrueForAll(cell => (cell.Index - FirstPosition) % 3 == 0);
        var markers = named.Select((cell, at) =>
            new Column(isSpaced ? cell.Index : FirstPosition + 3 * at, cell.Item, Value("Units")) { Time = time });
        var axes = head.NextFilled(header + 1);
        var first = head[axes].Any(CellText.IsValue) ? axes : head.NextFilled(axes + 1);
        return [TextTable.Named(file, new TableLayout([]) { Markers = [.. markers] }, first)];
    }
}
