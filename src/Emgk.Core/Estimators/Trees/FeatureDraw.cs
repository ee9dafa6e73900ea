using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.Trees;

/// <summary>The features in a fresh random order for each node, of which it tries the first few that vary.</summary>
internal sealed class FeatureDraw(int features, double share, SeededRandom random)
{
    private readonly int[] _order = [.. Enumerable.Range(0, features)];

    public int Count => features;

    public int Tries { get; } = Math.Max(1, (int)(share * features));

    /// <summary>Ask for 0, 1, 2 and so on; asking for 0 starts a new order.</summary>
    public int At(int position)
    {
        var other = position + random.Below(features - position);
        (_order[position], _order[other]) = (_order[other], _order[position]);
        return _order[position];
    }
}
