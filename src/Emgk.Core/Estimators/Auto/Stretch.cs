namespace Emgk.Core.Estimators.Auto;

/// <summary>Frames that follow each other in one recording, as rows of the stacked training frames.</summary>
internal readonly record struct Stretch(int Start, int Count)
{
    public int End => Start + Count;

    public IEnumerable<int> Rows => Enumerable.Range(Start, Count);

    /// <summary>Equal pieces of at most so many frames.</summary>
    public IEnumerable<Stretch> Pieces(int most)
    {
        var start = Start;
        var count = (long)Count;
        var pieces = (Count + most - 1) / most;
        return Enumerable.Range(0, pieces).Select(piece =>
            Between(start + (int)(count * piece / pieces), start + (int)(count * (piece + 1) / pieces)));
    }

    public static Stretch Between(int start, int end) => new(start, end - start);
}
