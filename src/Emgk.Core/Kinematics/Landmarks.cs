using Emgk.Core.Settings;

namespace Emgk.Core.Kinematics;

/// <summary>The points that define the segments, in each frame. Null for one that the markers do not give.</summary>
/// <param name="Notch">IJ.</param>
/// <param name="Neck">Between IJ and C7.</param>
/// <param name="Chest">Between PX and T8.</param>
/// <param name="Epicondyle">EL.</param>
internal sealed record Landmarks(
    Vector3D[] Notch,
    Vector3D[] Neck,
    Vector3D[] Chest,
    Vector3D[] Shoulder,
    Vector3D[] Elbow,
    Vector3D[]? Epicondyle,
    Vector3D[]? Wrist)
{
    public static Landmarks Of(MarkerSet trial, MarkerSet? calibration, KinematicsSettings settings)
    {
        var names = settings.Landmarks;
        var clusters = settings.Clusters;
        var thorax = ClusterOf("thorax", clusters.Thorax);
        var upperArm = ClusterOf("upper-arm", clusters.UpperArm);
        var forearm = ClusterOf("forearm", clusters.Forearm);
        var acromion = ClusterOf("acromion", clusters.Acromion) ?? upperArm;
        if (calibration is not null && (thorax ?? acromion ?? forearm) is null)
        {
            throw new InputException(
                trial.Source,
                $"it shares no cluster with its calibration trial, {calibration.Source}.",
                $"Name their markers in data.kinematics.clusters. It has: {string.Join(", ", trial.Names)}.");
        }

        var finder = new LandmarkFinder(trial, calibration, settings);
        var notch = finder.Require("ij", names.Ij, thorax);
        var epicondyle = finder.Find("el", names.El, upperArm);
        return new Landmarks(
            notch,
            finder.Find("ij-c7", names.IjC7, thorax) ?? Between(notch, finder.Require("c7", names.C7, thorax)),
            finder.Find("px-t8", names.PxT8, thorax)
                ?? Between(finder.Require("px", names.Px, thorax), finder.Require("t8", names.T8, thorax)),
            finder.Require("gh", names.Gh, acromion),
            finder.Find("el-em", names.ElEm, upperArm)
                ?? Between(finder.Require("el", names.El, upperArm), finder.Require("em", names.Em, upperArm)),
            epicondyle,
            finder.Find("rs-us", names.RsUs, forearm) ?? Styloids());

        Cluster? ClusterOf(string key, IReadOnlyList<string> patterns) => (calibration, patterns) switch
        {
            (not null, _) => Cluster.Find(key, patterns, calibration, trial),
            (_, []) => null,
            _ => throw clusters.Mistake(
                "clusters need a static trial that shows them together with the landmarks.",
                "Name its file in data.calibration."),
        };

        // One styloid without the other is a slip, not a wish to leave the elbow out.
        Vector3D[]? Styloids() => (finder.Find("rs", names.Rs, forearm) ?? finder.Find("us", names.Us, forearm)) is null
            ? null
            : Between(finder.Require("rs", names.Rs, forearm), finder.Require("us", names.Us, forearm));
    }

    private static Vector3D[] Between(Vector3D[] one, Vector3D[] other) => [.. one.Zip(other, (a, b) => 0.5 * (a + b))];

    private sealed class LandmarkFinder(MarkerSet trial, MarkerSet? calibration, KinematicsSettings settings)
    {
        public Vector3D[] Require(string key, string? name, Cluster? cluster) =>
            Find(key, name, cluster) ?? throw Absent(key, null, cluster);

        /// <param name="name">Null where the config leaves it at the key, and then the marker may be absent.</param>
        public Vector3D[]? Find(string key, string? name, Cluster? cluster)
        {
            var shown = cluster is null ? trial : calibration!;
            var matches = shown.Matching(name ?? key).ToList();
            if (matches.Count > 1)
            {
                throw new InputException(
                    shown.Source,
                    $"several markers could be {key}: {string.Join(", ", matches)}.",
                    $"Name one in data.kinematics.landmarks.{key}.");
            }

            if (matches is not [var marker])
            {
                return name is null ? null : throw Absent(key, name, cluster);
            }

            var track = cluster?.Carry(shown.Track(marker)) ?? shown.Track(marker);
            MarkerGaps.Bridge(track, settings.LongestGap.SamplesAt(trial.Signal.Rate));
            return track.Any(point => point.IsFinite) ? track : throw new InputException(
                shown.Source,
                $"the marker {marker} is hidden throughout.",
                $"Name another in data.kinematics.landmarks.{key}, or leave the recording out with data.exclude.");
        }

        private InputException Absent(string key, string? name, Cluster? cluster)
        {
            var shown = cluster is null ? trial : calibration!;
            var hint = calibration is null ? ", or give data.calibration if these are clusters" : "";
            return new InputException(
                shown.Source,
                $"there is no marker '{name ?? key.ToUpperInvariant()}' for the landmark {key}.",
                $"Name it in data.kinematics.landmarks.{key}{hint}. " + (shown.Names.Count == 0
                    ? "The file has no markers, nor channels in threes such as EL.x, EL.y and EL.z."
                    : name is null ? $"It has: {string.Join(", ", shown.Names.Take(40))}."
                    : Spelling.Suggest(name, shown.Names)));
        }
    }
}
