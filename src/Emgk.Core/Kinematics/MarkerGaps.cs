namespace Emgk.Core.Kinematics;

internal static class MarkerGaps
{
    /// <summary>
    /// Fills each gap of at most <paramref name="longest"/> frames with the cubic that meets the track, and its
    /// velocity, on both sides. A gap at either end has only one side, and stays.
    /// </summary>
    public static void Bridge(Vector3D[] track, int longest)
    {
        var before = -1;
        for (var after = 0; after < track.Length; after++)
        {
            if (!track[after].IsFinite)
            {
                continue;
            }

            if (before >= 0 && after - before > 1 && after - before - 1 <= longest)
            {
                Fill(track, before, after);
            }

            before = after;
        }
    }

    private static void Fill(Vector3D[] track, int before, int after)
    {
        var (span, chord) = (after - before, track[after] - track[before]);
        var (leaving, arriving) = (Tangent(before, -1), Tangent(after, 1));
        for (var row = before + 1; row < after; row++)
        {
            var t = (double)(row - before) / span;
            track[row] = track[before] + t * t * (3 - 2 * t) * chord + t * (1 - t) * ((1 - t) * leaving - t * arriving);
        }

        // The slope of the parabola through both edges and a frame outside, which is far enough to keep noise small.
        Vector3D Tangent(int edge, int outward)
        {
            for (var reach = Math.Max(1, span / 4); reach > 0; reach--)
            {
                var outer = edge + outward * reach;
                if (outer >= 0 && outer < track.Length && track[outer].IsFinite)
                {
                    var beyond = (double)outward * span / reach * (track[outer] - track[edge]);
                    return 1.0 / (span + reach) * (span * beyond + reach * chord);
                }
            }

            return chord;
        }
    }
}
