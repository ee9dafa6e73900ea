namespace Emgk.Core.Estimators.Auto;

/// <summary>Cuts the training frames into contiguous blocks, and deals those to the folds in turn.</summary>
internal static class HeldBackBlocks
{
    // Neighbouring frames share their errors, so a block must be long to tell anything about new data.
    private const double SecondsInBlock = 8;

    public static Fold[] Deal(Motion motion, int folds)
    {
        var frames = motion.Angles.Rows;
        var blocks = folds * Math.Max(1, (int)Math.Round((double)frames / folds / motion.Frames(SecondsInBlock)));
        var pieces = new List<(Stretch Frames, int Fold)>();
        foreach (var stretch in motion.Stretches)
        {
            pieces.AddRange(stretch.Rows
                .GroupBy(row => (int)((long)row * blocks / frames))
                .Select(block => (new Stretch(block.First(), block.Count()), block.Key % folds)));
        }

        return
        [
            .. Enumerable.Range(0, folds).Select(fold => new Fold(
                Join(motion, pieces.Where(piece => piece.Fold != fold).Select(piece => piece.Frames)),
                [.. pieces.Where(piece => piece.Fold == fold).Select(piece => piece.Frames)])),
        ];
    }

    /// <summary>Joins the pieces that follow each other in a recording.</summary>
    private static List<Stretch> Join(Motion motion, IEnumerable<Stretch> pieces)
    {
        var starts = motion.Stretches.Select(stretch => stretch.Start).ToHashSet();
        var joined = new List<Stretch>();
        foreach (var piece in pieces)
        {
            if (joined.Count > 0 && joined[^1].End == piece.Start && !starts.Contains(piece.Start))
            {
                joined[^1] = Stretch.Between(joined[^1].Start, piece.End);
            }
            else
            {
                joined.Add(piece);
            }
        }

        return joined;
    }

    internal sealed record Fold(IReadOnlyList<Stretch> Kept, IReadOnlyList<Stretch> HeldBack);
}
