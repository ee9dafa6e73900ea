using Emgk.Experiments.Config;
using Emgk.Experiments.Data;
using Emgk.Experiments.Planning;
using Emgk.Experiments.Storage;

namespace Emgk.Experiments.Running;

/// <summary>
/// Gives jobs that need the same thing the same object for it. Once all jobs are set up only they hold those objects,
/// so each is freed with the last job that needs it.
/// </summary>
/// <param name="mostBytesToHold">A larger file is read block by block.</param>
internal sealed class Sharing(Bases bases, Recordings recordings, ResultCache cache, long mostBytesToHold)
{
    private readonly Dictionary<(string, TrialEntry), SharedRecording> _byEntry = [];
    private readonly Dictionary<string, SharedRecording> _byContent = [];
    private readonly Dictionary<string, SharedStages> _stages = [];

    /// <param name="stage">The last stage of the front end that is wanted.</param>
    public JobData DataOf(Job job, Stage stage)
    {
        var basis = job.Settings.FrontEnd.Learns
            ? bases.Fitted(job, stage)
            : bases.Settings(job.Settings, stage).With("group", ContentHash.Of(job.Group.Name));
        _stages.TryAdd(basis.Key, new SharedStages());
        var own = job.Recordings.ToDictionary(
            index => index, index => Recording(job.Settings, job.Group.Trials[index]));
        return new JobData(job, own, _stages[basis.Key], basis, cache);
    }

    public SharedRecording Recording(ExperimentSettings settings, TrialEntry entry)
    {
        var key = (bases.Reading(settings).Lines, entry);
        if (!_byEntry.TryGetValue(key, out var recording))
        {
            recording = recordings.Open(settings, entry, mostBytesToHold);
            _byContent.TryAdd(recording.Basis.Key, recording);
            _byEntry[key] = recording = _byContent[recording.Basis.Key];
        }

        return recording;
    }
}
