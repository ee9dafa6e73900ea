using Emgk.Core.Decoding;
using Emgk.Core.Estimators;
using Emgk.Core.Validation;
using Emgk.Formats;

namespace Emgk.Experiments.Results;

/// <summary>Writes <c>metrics.csv</c> and <c>predictions.parquet</c>.</summary>
internal static class ResultTables
{
    private static readonly string[] JobColumns = ["variant", "group", "fold"];

    public static void Write(RunOutcome outcome) =>
        outcome.Publish(RunOutcome.TableSet, ProgramVersion.Fingerprint, files =>
        {
            files.Add("metrics.csv", file => WriteMetrics(outcome, file));
            files.Add("predictions.parquet", file => WritePredictions(outcome, file));
        });

    private static void WriteMetrics(RunOutcome outcome, Stream file)
    {
        var labels = outcome.Run.Plan.GroupLabels;
        var keys = outcome.Experiment.SweepKeys;
        string[] last = [.. keys, "part", "target", "metric"];
        using var text = new StreamWriter(file, leaveOpen: true);
        var table = new CsvTableWriter(
            text,
            [.. JobColumns, .. LabelColumns.Beside([.. JobColumns, .. last, "value"], labels), .. last],
            ["value"]);
        foreach (var result in outcome.Jobs)
        {
            var job = result.Job;
            string[] first =
                [.. Identity(result), .. labels.Select(label => job.Group.Labels[label] ?? ""), .. job.Variant.Values];
            foreach (var score in result.Scores)
            {
                table.Write([.. first, score.Part, score.Target, score.Metric], [score.Value]);
            }
        }
    }

    private static void WritePredictions(RunOutcome outcome, Stream file)
    {
        var labels = outcome.Jobs.SelectMany(result => result.Job.Group.Trials[0].Labels.Pairs)
            .Select(pair => pair.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        string[] last = ["recording", "part", "target"];
        string[] numbers = ["time", "measured", "estimated", "low", "high"];
        using var table = new ParquetTableWriter(
            file,
            [.. JobColumns, .. LabelColumns.Beside([.. JobColumns, .. last, .. numbers], labels), .. last],
            numbers,
            TableMetadata.Of(
                "predictions",
                numbers.Select(column => (column, (string?)(column == "time" ? "s" : "deg"))),
                outcome.Jobs.Any(result => result.Job.Settings.Data.IsSimulated)));
        foreach (var result in outcome.Jobs)
        {
            foreach (var trace in outcome.TracesOf(result))
            {
                var own = result.Job.Group.Trials.First(trial => trial.Name == trace.Recording).Labels;
                var values = labels.Select(label => own[label] ?? "");
                string[] texts = [.. Identity(result), .. values, trace.Recording, result.MainPart];
                foreach (var (target, rows) in Targets(result.Fit!, trace))
                {
                    table.Write([.. texts, target], rows);
                }
            }
        }
    }

    private static IEnumerable<(string Target, double[] Rows)> Targets(FitSummary fit, Trace trace)
    {
        var kinds = fit.Kinds.ToList();
        return
            from kind in kinds
            where kind is not (OutputKind.Low or OutputKind.High)
            from joint in fit.Joints.Index()
            let columns = new[] { kind, OutputKind.Low, OutputKind.High }
                .Select(each => kinds.Contains(each) && (each == kind || kind == OutputKind.Angle)
                    ? kinds.IndexOf(each) * fit.Joints.Count + joint.Index
                    : -1)
                .ToArray()
            select (Model.OutputName(joint.Item, kind), Rows(trace, columns[0], columns[1], columns[2]));
    }

    private static double[] Rows(Trace trace, int column, int low, int high)
    {
        var rows = new double[5 * trace.Count];
        for (var frame = 0; frame < trace.Count; frame++)
        {
            rows[5 * frame] = trace.Times[frame];
            rows[5 * frame + 1] = trace.Measured[frame, column];
            rows[5 * frame + 2] = trace.Estimated[frame, column];
            rows[5 * frame + 3] = low < 0 ? double.NaN : trace.Estimated[frame, low];
            rows[5 * frame + 4] = high < 0 ? double.NaN : trace.Estimated[frame, high];
        }

        return rows;
    }

    private static string[] Identity(JobResult result) =>
        [result.Job.Variant.Name, result.Job.Group.Name, result.Job.Fold.Name];
}
