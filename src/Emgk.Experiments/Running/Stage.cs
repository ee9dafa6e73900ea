namespace Emgk.Experiments.Running;

/// <summary>How far an experiment is run.</summary>
internal enum Stage
{
    Preprocess,
    Decompose,
    Features,
    Train,
    Evaluate,
    Report,
}
