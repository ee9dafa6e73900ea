using System.Numerics.Tensors;
using Emgk.Core.Signals;

namespace Emgk.Core.Preprocessing;

internal sealed record Rectify : PreprocessingStep
{
    public override ISampleProcessor Start(SignalLayout input) => new SampleMap(input, input, TensorPrimitives.Abs);
}
