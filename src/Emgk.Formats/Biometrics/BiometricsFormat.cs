using Emgk.Formats.Tables;
using Emgk.Formats.Text;

namespace Emgk.Formats.Biometrics;

/// <summary>A line that describes each channel, then their columns. It gives no rate for the rows.</summary>
internal sealed class BiometricsFormat() : TableFormat("biometrics", "Biometrics DataLOG and DataLITE text")
{
    private const string UnitKey = "engineering units:";

    public override bool Recognises(InputFile file) =>
        file.IsText && file.Head.Find("Channel ", 4) is >= 0 and var line && IsChannel(file.Head, line);

    public override IReadOnlyList<Table> Tables(InputFile file)
    {
        var head = file.Head;
        var lines = Enumerable.Range(0, head.Count).Where(line => IsChannel(head, line) || head.Starts(line, "Digital"))
            .ToList();
        var columns = lines.Select((line, index) => IsChannel(head, line)
            ? new Column(
                index, Between(head.Lines[line], ": '", "',"), Between(head.Lines[line], UnitKey, ",").TrimEnd('.'))
            : new Column(index, "Digitals", null));
        var first = Enumerable.Range(0, head.Count).Skip(lines[^1] + 1)
            .FirstOrDefault(
                line => head[line].Any(CellText.IsValue) && !head[line].Any(cell => cell.Contains(':')), head.Count);
        if (Cells.FilledCount(head[first]) is var cells && cells > lines.Count)
        {
            throw file.Damaged($"the header describes {lines.Count} channels, but line {first + 1} has {cells} cells");
        }

        return [TextTable.Named(file, new TableLayout([.. columns]) { IsPacked = true }, first)];
    }

    private static bool IsChannel(TextHead head, int line) =>
        head.Starts(line, "Channel ") && head.Lines[line].Contains(" values", StringComparison.Ordinal)
        && head.Lines[line].Contains(": '", StringComparison.Ordinal);

    private static string Between(string line, string before, string after) =>
        line.Split(before, 2) is [_, var rest] ? rest.Split(after, 2)[0].Trim() : "";
}
