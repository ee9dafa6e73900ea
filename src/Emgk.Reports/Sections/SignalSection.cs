using Emgk.Core;
using Emgk.Core.Decoding;
using Emgk.Core.Decomposition;
using Emgk.Core.Numerics;
using Emgk.Core.Signals;
using Emgk.Reports.Analysis;
using Emgk.Reports.Charts;
using Emgk.Reports.Page;

namespace Emgk.Reports.Sections;

/// <summary>What the typical model is given: the EMG's spectra, and how its components mix the channels.</summary>
internal static class SignalSection
{
    private const int MostChannels = 16;
    private const int MostComponents = 24;
    private const double MostSeconds = 20;

    // Decibels. A filter's stop band falls without end, and would flatten the rest of the curve.
    private const double Depth = 70;

    public static IEnumerable<Block> Of(Evidence evidence)
    {
        var frontEnd = evidence.Outcome.ModelOf(evidence.Typical).FrontEnd;
        return new[] { Spectra(evidence, frontEnd), Components(evidence, frontEnd) }.OfType<Block>();
    }

    private static Block? Spectra(Evidence evidence, FrontEnd frontEnd)
    {
        try
        {
            var trial = evidence.Outcome.FirstTrialOf(evidence.Typical);
            var raw = trial.Emg.Slice(0, Math.Min(trial.Emg.Length, (long)(MostSeconds * trial.Emg.Rate.Hertz)));
            var (before, after) = (raw.ToSignal(), ChainRun.Apply(frontEnd.Steps, raw, trial.Name).ToSignal());
            var plots = Enumerable.Range(0, Math.Min(MostChannels, Math.Min(before.Channels.Count, after.Channels.Count)))
                .Select(channel => PlotOf(before, frontEnd.Steps.Count > 0 ? after : null, channel))
                .OfType<Plot>()
                .ToList();
            var job = evidence.Typical.Job;
            return plots.Count == 0 ? null : new FigureBlock(new Figure(
                "spectra",
                "Spectra of the EMG",
                $"The first {Numbers.Fixed(raw.Length / raw.Rate.Hertz, 0)} s of {job.Group.Trials[job.Fold.Train[0].Recording].Name}"
                + $"{(plots.Count < raw.Width ? $", {plots.Count} of {raw.Width} channels" : "")}, by Welch's method. "
                + "Narrow peaks at multiples of 50 or 60 Hz are mains hum.",
                plots)
            {
                PanelWidth = 200,
                Legend = frontEnd.Steps.Count == 0 ? [] : [new("as recorded", Palette.Faint), new("preprocessed", Palette.Blue)],
            });
        }
        catch (InputException error)
        {
            return new Paragraph($"There are no spectra, as the recording could not be read again: {error.Message}");
        }
    }

    private static Plot? PlotOf(Signal before, Signal? after, int channel)
    {
        List<Line> lines =
        [
            .. new[] { (Signal: before, Colour: after is null ? Palette.Blue : Palette.Faint), (Signal: after, Colour: Palette.Blue) }
                .Select(each => each.Signal is null ? null : Spectrum.Of(each.Signal, channel) is { } spectrum
                    ? new Line(spectrum.Hertz, spectrum.Decibels, each.Colour, 1.2)
                    : null)
                .OfType<Line>(),
        ];
        var floor = lines.SelectMany(line => line.Y).DefaultIfEmpty(double.NaN).Max() - Depth;
        return !double.IsFinite(floor) ? null : new Plot(
            before.Channels[channel],
            "Frequency (Hz)",
            "Power (dB)",
            lines.ConvertAll(line => line with { Y = Array.ConvertAll(line.Y, level => level < floor ? double.NaN : level) }))
        { Height = 90 };
    }

    private static FigureBlock? Components(Evidence evidence, FrontEnd frontEnd)
    {
        if (frontEnd.Decomposition switch { Projection each => each.Weights, Synergies each => each.Patterns, _ => (RowMatrix?)null }
            is not { } weights)
        {
            return null;
        }

        var names = frontEnd.StartChain(frontEnd.Input).Output.Channels.Take(MostComponents).ToList();
        var largest = names.Select((_, row) => weights.Row(row).ToArray().Max(Math.Abs)).ToList();
        var map = new HeatMap("", "Component", names, "Channel", frontEnd.Channels, (row, column) =>
            weights[row, column] / largest[row] is var weight && double.IsFinite(weight)
                ? new HeatCell(weight, Numbers.Fixed(weight, 2))
                : null);
        return new FigureBlock(new Figure(
            "components",
            "The weight of each channel in each component",
            $"The model of {Evidence.NameOf(evidence.Typical)}{evidence.OfLeader}. Each row is scaled to its largest weight; "
            + $"blue adds and orange subtracts.{(names.Count < weights.Rows ? $" The first {names.Count} of {weights.Rows}." : "")}",
            [map]));
    }
}
