using Emgk.Core.Signals;
using Emgk.Formats.Tables;
using Emgk.Formats.Text;

namespace Emgk.Formats.Vicon;

/// <summary>Sections such as Devices, Model Outputs and Trajectories, each a table at its own rate.</summary>
internal sealed class ViconFormat()
    : TableFormat("vicon", "Vicon Nexus CSV: devices, joints, model outputs, segments, trajectories")
{
    private const int FirstValue = 2;

    public override bool Recognises(InputFile file) => file.IsText && Enumerable.Range(0, file.Head.Count).Any(line =>
        file.Head.Starts(line, "Frame")
            && file.Head.Lines[line].Contains("Sub Frame", StringComparison.OrdinalIgnoreCase)
        && line >= 3 && HeaderRate.Of(file.Head[line - 2].FirstOrDefault()) is not null);

    public override IReadOnlyList<Table> Tables(InputFile file)
    {
        var sections = ViconSection.In(file);
        Limits.CheckChannels(file, sections.Sum(section => (long)section.Components.Length) / 3);
        return
        [
            .. sections.Select(section =>
                TextTable.Named(file, Layout(section), section.FirstLine - 1, section.EndLine)),
        ];
    }

    private static TableLayout Layout(ViconSection section)
    {
        var (columns, groups, group) = (new List<Column>(), new List<string>(), "");
        var width = Math.Max(Cells.FilledCount(section.Components), Cells.FilledCount(section.Groups));
        for (var index = FirstValue; index < width; index++)
        {
            group = section.Groups.ElementAtOrDefault(index) is { Length: > 0 } own ? own : group;
            var component = section.Components.ElementAtOrDefault(index) ?? "";
            var name = group.Length > 0 && component.Length > 0 ? $"{group} | {component}" : group + component;
            groups.Add(group);
            columns.Add(new Column(index, name, section.Units.ElementAtOrDefault(index))
            {
                Rate = new Frequency(section.Hertz),
                Start = section.Start,
            });
        }

        // The channels of a lone device need no prefix, unless they are mere numbers.
        if (section.Title == "Devices" && groups.Distinct().Count() == 1
            && Cells.FilledCount(section.Components) == width
            && section.Components[FirstValue..width].All(name => name.Any(char.IsLetter)))
        {
            columns = columns.ConvertAll(column => column with { Name = section.Components[column.Index] });
        }

        // Trajectories may be followed by their velocities, X', and a count, which stay channels.
        var markers = section.Title.StartsWith("Trajectories", StringComparison.OrdinalIgnoreCase)
            ? columns.FindAll(column =>
                section.Components.AsSpan(Math.Min(column.Index, section.Components.Length)) is ["X", "Y", "Z", ..])
            : [];
        var axes = markers.SelectMany(x => Enumerable.Range(x.Index, 3)).ToHashSet();
        return new TableLayout(columns.FindAll(column => !axes.Contains(column.Index)))
        {
            Markers = markers.ConvertAll(x => x with { Name = groups[x.Index - FirstValue] }),
        };
    }
}
