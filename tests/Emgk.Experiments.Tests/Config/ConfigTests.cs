using Emgk.Core.Decomposition;
using Emgk.Core.Estimators.Mlp;
using Emgk.Core.Estimators.Ridge;
using Emgk.Core.Preprocessing.Filters;
using Emgk.Core.Settings;
using Emgk.Experiments.Config;
using Emgk.Testing;

namespace Emgk.Experiments.Tests.Config;

public sealed class ConfigTests : IDisposable
{
    private const string Data = "data: {simulate: arm}\n";

    private readonly TempFolder _folder = new();

    [Fact]
    public void A_file_with_only_data_is_a_whole_experiment()
    {
        var experiment = Load(Data);

        Assert.Equal(("lab", "auto"), (experiment.Name, Assert.Single(experiment.Variants).Name));
    }

    [Fact]
    public void Maps_merge_and_lists_replace_from_the_method_up_to_the_sweep()
    {
        _folder.Write("base.yaml", Data + "method: ica-mlp\nmodel: {hidden: [9], epochs: 1, patience: 1, starts: 1}");

        var experiment = Load(
            "extends: base.yaml\nmodel: {epochs: 2, patience: 2, starts: 2}\nsweep: {model.starts: [4]}",
            "model.patience=3");

        var mlp = Assert.IsType<MlpEstimator>(experiment.Settings.Model);
        Assert.Equal([9], mlp.Hidden);
        Assert.Equal((2, 3, 4), (mlp.Epochs, mlp.Patience, mlp.Starts));
        Assert.Equal(0.04, experiment.Settings.Features.Window.Seconds);
    }

    [Fact]
    public void A_section_whose_type_changes_starts_afresh()
    {
        var variant = Load(Data + "method: ica-mlp", "model.penalty=3", "model.type=ridge").Variants[0];

        Assert.Equal(3, Assert.IsType<RidgeEstimator>(variant.Settings.Model).Penalty);
        Assert.Equal("ica-mlp+ridge", variant.Name);
    }

    [Fact]
    public void A_sweep_is_the_cross_product_and_decompositions_share_their_keys()
    {
        var experiment = Load(Data + "method: ica-mlp\ndecompose: {variance: 0.8}\n"
            + "sweep: {decompose.method: [pca, ica, none], features.step: [10 ms, 1 s]}");

        Assert.Equal(
            ["pca 10 ms", "pca 1 s", "ica 10 ms", "ica 1 s", "none 10 ms", "none 1 s"],
            experiment.Variants.Select(variant => string.Join(' ', variant.Values)));
        Assert.Equal(
            [0.8, 0.8, 0.8, 0.8, null, null],
            experiment.Variants.Select(variant => (variant.Settings.Decompose as Pca)?.Variance));
    }

    [Fact]
    public void An_item_of_a_list_is_set_by_its_name_or_position()
    {
        var settings = Load(
            Data + "method: ica-mlp", "preprocess.emg.bandpass.high=0.2 kHz", "model.hidden.2=7").Settings;

        var filter = Assert.IsType<BandPass>(Assert.Single(settings.Preprocess.Emg));
        Assert.Equal((10, 200), (filter.Low.Hertz, filter.High.Hertz));
        Assert.Equal([5, 7, 5], ((MlpEstimator)settings.Model).Hidden);
    }

    [Fact]
    public void A_root_is_relative_to_the_file_that_states_it()
    {
        _folder.Write("sets/knee.yaml", "data: {root: raw, files: '*.csv'}");

        Assert.Equal(Path.GetFullPath(_folder["sets/raw"]), Load("extends: sets/knee.yaml").Variants[0].Root);
    }

    [Fact]
    public void A_mistake_that_a_flag_causes_names_the_flag()
    {
        var mistake = Assert.Throws<SettingException>(() =>
            Load(Data + "validation: {per: [subject]}", "validation.protocol=cross"));

        Assert.EndsWith("lab.yaml:2 with --set validation.protocol=cross", mistake.Place, StringComparison.Ordinal);
    }

    [Fact]
    public void Aliases_that_multiply_and_deep_nesting_are_refused()
    {
        var laughs = "a0: &a0 [x, x]\n" + string.Concat(
            Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));

        Assert.Contains("limit", Assert.Throws<SettingException>(() => Load(laughs)).Cause, StringComparison.Ordinal);
        Assert.Contains(
            "limit",
            Assert.Throws<SettingException>(() => Load($"a: {new string('[', 500)}{new string(']', 500)}")).Cause,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Every_built_in_experiment_resolves() => Assert.All(
        BuiltInConfigs.Experiments, name => Assert.NotEmpty(ConfigLoader.Load($"configs/{name}", []).Variants));

    public void Dispose() => _folder.Dispose();

    private Experiment Load(string text, params string[] sets) =>
        ConfigLoader.Load(_folder.Write("lab.yaml", text), sets);
}
