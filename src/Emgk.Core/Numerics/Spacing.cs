namespace Emgk.Core.Numerics;

internal static class Spacing
{
    /// <summary>Up to <paramref name="most"/> evenly spaced indices below <paramref name="count"/>, in order.</summary>
    public static int[] Even(int count, int most)
    {
        var taken = Math.Min(count, most);
        return [.. Enumerable.Range(0, taken).Select(index => (int)((2L * index + 1) * count / (2L * taken)))];
    }
}
