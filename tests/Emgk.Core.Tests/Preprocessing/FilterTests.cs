using Emgk.Core.Numerics;
using Emgk.Core.Preprocessing;
using Emgk.Core.Preprocessing.Filters;
using Emgk.Core.Signals;

namespace Emgk.Core.Tests.Preprocessing;

public sealed class FilterTests
{
    private static readonly Dictionary<string, FilterStep> Filters = new()
    {
        ["lowpass"] = new LowPass { Cutoff = new(40), Order = 5 },
        ["highpass"] = new HighPass { Cutoff = new(20), Order = 4 },
        ["bandpass6"] = new BandPass { Low = new(10), High = new(400), Order = 6 },
        ["bandpass8"] = new BandPass { Low = new(20), High = new(400), Order = 8 },
        ["notch"] = new Notch { Frequency = new(60), Harmonics = 3 },
    };

    public static TheoryData<string> Names { get; } = [.. Filters.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_causal_filter_agrees_with_SciPy(string name) =>
        SignalReference.AssertEqual(name, SignalReference.Thinned(Apply(Filters[name], SignalReference.X)));

    [Theory]
    [MemberData(nameof(Names))]
    public void A_zero_phase_filter_agrees_with_SciPy(string name) => SignalReference.AssertEqual(
        $"{name}-zero-phase",
        SignalReference.Thinned(Apply(Filters[name] with { ZeroPhase = true }, SignalReference.X)));

    [Fact]
    public void A_channel_is_filtered_the_same_whatever_channels_are_beside_it()
    {
        var random = new SeededRandom(1);
        var wide = RowMatrix.Create(300, 17, (_, _) => random.Normal());
        var whole = Apply(Filters["bandpass8"], wide);
        for (var width = 1; width < wide.Columns; width++)
        {
            int[] columns = [.. Enumerable.Range(0, width)];

            Assert.Equal(
                whole.SelectColumns(columns).Values,
                Apply(Filters["bandpass8"], wide.SelectColumns(columns)).Values);
        }
    }

    [Fact]
    public void An_offset_causes_no_start_up_transient()
    {
        var offset = RowMatrix.Create(200, 3, (_, channel) => 2500.0 * (channel - 1));

        Assert.All(Apply(Filters["bandpass6"], offset).Values, value => Assert.Equal(0, value));
        Assert.All(Apply(new RemoveDc(), offset).Values, value => Assert.Equal(0, value));
        Assert.Equal(offset.Values, Apply(Filters["lowpass"], offset).Values, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Rectify_and_scale_act_on_each_sample()
    {
        var samples = new RowMatrix(2, 2, [-1, 2, 0, -3]);

        Assert.Equal([1, 2, 0, 3], Apply(new Rectify(), samples).Values);
        Assert.Equal([-1, 5, 1, -5], Apply(new Scale { Factor = 2, Offset = 1 }, samples).Values);
    }

    [Fact]
    public void Resampling_keeps_a_slow_wave_and_removes_one_that_would_alias()
    {
        static double Slow(double time) => Math.Sin(2 * Math.PI * 5 * time);
        var mixed = RowMatrix.Create(2000, 1, (row, _) => Slow(row / 1000.0) + Math.Sin(2 * Math.PI * 0.29 * row));

        var resampled = Apply(new Resample { Rate = new(300), ZeroPhase = true }, mixed);

        Assert.Equal(600, resampled.Rows);
        Assert.All(Enumerable.Range(50, 500), row => Assert.Equal(Slow(row / 300.0), resampled[row, 0], 1e-3));
    }

    private static RowMatrix Apply(PreprocessingStep step, RowMatrix samples)
    {
        string[] channels = [.. Enumerable.Range(0, samples.Columns).Select(index => $"c{index}")];
        var layout = new SignalLayout(channels, new(1000));
        var output = ProcessorChain.Of([step], layout).Process(samples.Values).ToArray();
        return new RowMatrix(output.Length / samples.Columns, samples.Columns, output);
    }
}
