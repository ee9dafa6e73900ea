using Emgk.Core.Validation;

namespace Emgk.Experiments.Scaffolding;

/// <summary>Gives the slots in the paths of the angles the labels of the EMG's slots that they stand for.</summary>
internal sealed class LabelPairing
{
    public LabelPairing(StreamGuess emg, StreamGuess angles)
    {
        var open = emg.Template.Slots.Where(slot => slot.Label is not null).DistinctBy(slot => slot.Label).ToList();
        var slots = angles.Template.Slots.Where(slot => slot.Label is not null).GroupBy(slot => slot.Label!).ToList();
        var partners = new Dictionary<string, PathPart>();
        void Pair(Func<PathPart, PathPart, bool> fits)
        {
            foreach (var own in slots.Where(own => !partners.ContainsKey(own.Key)))
            {
                if (open.Find(other => fits(own.First(), other)) is { } partner)
                {
                    partners[own.Key] = partner;
                    open.Remove(partner);
                }
            }
        }

        Pair((own, other) => own.Label == other.Label && Overlap(own, other) > 0.5);
        Pair((own, other) => Overlap(own, other) > 0.5);
        Pair((own, other) => own.Distinct.Count == other.Distinct.Count);
        foreach (var own in slots)
        {
            var partner = partners.GetValueOrDefault(own.Key);
            foreach (var slot in own)
            {
                slot.Label = partner?.Label;
            }

            if (partner is not null && Overlap(own.First(), partner) <= 0.5)
            {
                Respelt[partner.Label!] = [.. partner.Distinct.Zip(own.First().Distinct)];
            }
        }

        IsComplete = open.Count == 0;
    }

    /// <summary>
    /// For each label whose values are spelt differently, those of the EMG and of the angles, paired in order.
    /// </summary>
    public Dictionary<string, List<(string Emg, string Angles)>> Respelt { get; } = [];

    /// <summary>Whether every label of the EMG has its counterpart.</summary>
    public bool IsComplete { get; }

    private static double Overlap(PathPart a, PathPart b) =>
        (double)a.Distinct.Take(200).Count(value => b.Distinct.Exists(other => LabelFilter.AreSame(value, other)))
        / Math.Min(200, Math.Max(a.Distinct.Count, b.Distinct.Count));
}
