using System.Collections.Concurrent;
using Emgk.Core;
using Emgk.Experiments.Checks;
using Emgk.Experiments.Config;
using Emgk.Experiments.Data;
using Emgk.Experiments.Planning;
using Emgk.Experiments.Storage;

namespace Emgk.Experiments.Running;

/// <summary>Reads recordings for a run, and keeps what the data checks find in them.</summary>
internal sealed class Recordings(InputFiles inputs, Bases bases, ResultCache cache)
{
    private const long SimulatedBytes = 16 << 20;

    private readonly ConcurrentDictionary<string, Findings?> _findings = new();

    /// <param name="mostBytesToHold">A larger file is read block by block.</param>
    public SharedRecording Open(ExperimentSettings settings, TrialEntry entry, long mostBytesToHold)
    {
        var basis = BasisOf(settings, entry);
        var bytes = entry.Files.Count == 0 ? SimulatedBytes : entry.Files.Distinct().Sum(file => inputs[file].Bytes);
        return new SharedRecording(basis, bytes, () =>
        {
            _findings.TryAdd(basis.Key, null);
            try
            {
                var counted = entry with { Files = [.. entry.Files.Select(inputs.WithLines)] };
                var trial = new TrialLoader(settings.Data, counted, settings.Seed, mostBytesToHold).Load();
                _findings[basis.Key] ??= cache.Checks.Find(basis) ?? DataChecks.Of(trial);
                inputs.CheckUnchanged(entry);
                return trial;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException(
                    entry.Files[0].Path, $"this cannot be read. {error.Message}", "Check the file.");
            }
        });
    }

    /// <summary>The warnings about the jobs' recordings. Those that no run has checked yet are read for it.</summary>
    public List<string> Warnings(IEnumerable<Job> jobs, long mostBytesToHold, int threads)
    {
        // Variants that read a recording differently would each find it to be a copy of itself.
        var sets = jobs.DistinctBy(job => job.Group)
            .GroupBy(job => (job.Variant.Root, bases.Reading(job.Settings).Key))
            .Select(set => set.SelectMany(job => job.Group.Trials.Select(entry => (job.Settings, Entry: entry)))
                .DistinctBy(each => each.Entry.Name)
                .Select(each => (each.Settings, each.Entry, Basis: BasisOf(each.Settings, each.Entry)))
                .ToList());
        IEnumerable<string> WarningsOf(List<(ExperimentSettings Settings, TrialEntry Entry, Basis Basis)> set)
        {
            var findings = Workers.Map(set, threads, each =>
                FindingsOf(each.Basis, () => Open(each.Settings, each.Entry, mostBytesToHold)));
            return DataChecks.Across([.. findings.OfType<Findings>()]);
        }

        return [.. sets.SelectMany(WarningsOf).Distinct()];
    }

    private Findings? FindingsOf(Basis basis, Func<SharedRecording> open)
    {
        if (!_findings.ContainsKey(basis.Key))
        {
            if (cache.Checks.Find(basis) is { } known)
            {
                return known;
            }

            // A job that needs the recording reports what is wrong with it.
            Failure.Of(() => _ = open().Trial);
        }

        return _findings[basis.Key] is { } found ? cache.Checks.Store(basis, found) : null;
    }

    // Findings name their files as the user reaches them.
    private Basis BasisOf(ExperimentSettings settings, TrialEntry entry) => bases.Reading(settings)
        .With(bases.ContentOf(entry, entry.Name))
        .With("paths", ContentHash.Of(string.Join('\n', entry.Files.Select(file => file.Path))));
}
