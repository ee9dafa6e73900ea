using Emgk.Core.Signals;

namespace Emgk.Core.Features;

internal static class WindowLength
{
    /// <summary>Refuses a window in which the feature would be the same for every signal.</summary>
    public static void Require(this Feature feature, int least, int window, SignalLayout input)
    {
        if (window < least)
        {
            throw feature.Mistake(
                $"{feature.Name} needs a window of {least} samples, but it has {window} "
                + $"({input.Source} is {input.Rate}).",
                $"Set features.window to {new Duration(least / input.Rate.Hertz)} or more.");
        }
    }
}
