using Emgk.Experiments;
using Emgk.Experiments.Results;
using Emgk.Experiments.Storage;
using Emgk.Reports.Analysis;
using Emgk.Reports.Page;
using Emgk.Reports.Sections;
using Emgk.Reports.Tables;

namespace Emgk.Reports;

/// <summary>Writes <c>report.html</c>, and its figures and tables as files of their own.</summary>
internal static class ReportWriter
{
    public const string FileName = "report.html";

    public static void Write(RunOutcome outcome) => outcome.Publish(
        RunOutcome.ReportSet,
        ProgramVersion.FingerprintOf(typeof(ReportWriter).Assembly),
        files =>
        {
            var overview = new Overview(outcome);
            var sections = SectionsOf(overview);
            foreach (var block in sections.SelectMany(section => section.Blocks).SelectMany(block => block.Flattened))
            {
                Export(block, overview.IsSimulated, files);
            }

            var subtitle = $"Joint angles from {(overview.IsSimulated ? "simulated " : "")}surface EMG";
            files.AddText(FileName, HtmlPage.Of(outcome.Experiment.Name, subtitle, sections));
        });

    private static List<Section> SectionsOf(Overview overview)
    {
        var evidence = overview.Leader is { } leader ? new Evidence(overview, leader) : null;
        Section[] sections =
        [
            new("answer", "Answer", [.. AnswerSection.Of(overview, evidence)]),
            new("failed", "Failed jobs", [.. ShortfallSection.Failures(overview)]),
            new("requirements", "Requirements", [.. ShortfallSection.Requirements(overview)]),
            .. evidence is null ? [] : ResultsOf(evidence),
            new("warnings", "Warnings", [.. WarningSection.Of(overview)]),
            new("provenance", "Method and provenance", [.. ProvenanceSection.Of(overview)]),
        ];
        return [.. sections.Where(section => section.Blocks.Count > 0)];
    }

    private static Section[] ResultsOf(Evidence evidence) =>
    [
        new("accuracy", "Accuracy", [.. AccuracySection.Of(evidence)]),
        new("published", "Beside the published figures", [.. PublishedSection.Of(evidence)]),
        new("traces", "Traces", [.. TraceSection.Of(evidence)]),
        new("matrix", MatrixSection.TitleOf(evidence), [.. MatrixSection.Of(evidence)]),
        new("steps", "Classes of steps", [.. StepSection.Of(evidence)]),
        new("wrist", "The wrist's path", [.. WristSection.Of(evidence)]),
        new("statistics", "Do the variants differ?", [.. StatisticsSection.Of(evidence)]),
        new("breakdown", "Where the errors are", [.. BreakdownSection.Of(evidence)]),
        new("over-time", "Does accuracy hold?", [.. DriftSection.Of(evidence)]),
        new("signals", "The signals", [.. SignalSection.Of(evidence)]),
        new("fits", "The fits", [.. FitSection.Of(evidence)]),
    ];

    private static void Export(Block block, bool isSimulated, OutputSet files)
    {
        switch (block)
        {
            case FigureBlock(var figure):
                files.AddText($"figures/{figure.Name}.svg", figure.Standalone(isSimulated));
                break;
            case Attachment(var table):
                files.AddText($"tables/{table.Name}.csv", Csv.Of(table, isSimulated));
                break;
            case TableBlock(var table, IsExcerpt: false):
                var caption = isSimulated ? $"{table.Caption} Simulated data." : table.Caption;
                var marked = table.ForReading() with { Caption = caption };
                files.AddText($"tables/{table.Name}.csv", Csv.Of(table, isSimulated));
                files.AddText($"tables/{table.Name}.md", Markdown.Of(marked));
                files.AddText($"tables/{table.Name}.tex", Latex.Of(marked));
                break;
        }
    }
}
