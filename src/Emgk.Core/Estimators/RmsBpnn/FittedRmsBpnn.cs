using Emgk.Core.Estimators.Mlp;

namespace Emgk.Core.Estimators.RmsBpnn;

/// <param name="Networks">One for each of the switch's loads; without a switch, one.</param>
internal sealed record FittedRmsBpnn(IReadOnlyList<FittedMlp> Networks, LoadSwitch? Switch) : FittedEstimator
{
    public override IFrameEstimator Start() => Switch is null ? Networks[0].Start() : new Switching(Networks, Switch);

    private sealed class Switching(IReadOnlyList<FittedMlp> networks, LoadSwitch chooser) : IFrameEstimator
    {
        private readonly IFrameEstimator[] _networks = [.. networks.Select(network => network.Start())];
        private readonly LoadSwitch.Running _chooser = new(chooser);

        public void Estimate(ReadOnlySpan<double> features, Span<double> outputs) =>
            _networks[_chooser.LoadAt(features[chooser.FirstColumn..])]
                .Estimate(features[..chooser.FirstColumn], outputs);
    }
}
