using Emgk.Core.Numerics;

namespace Emgk.Core.Kinematics;

/// <summary>Forward kinematics: where the four arm angles put the wrist.</summary>
internal static class WristPath
{
    /// <summary>The target's name in the metrics.</summary>
    public const string Target = "wrist_path";

    // Millimetres, of an adult 1.72 m tall. Only their ratio affects the R² of a path.
    private const double UpperArm = 320;
    private const double Forearm = 250;

    /// <summary>Millimetres from the shoulder's centre: X forward, Y up, Z away from the body.</summary>
    public static Vector3D At(ArmPose pose)
    {
        var (upperArm, forearm) = pose.Directions;
        return UpperArm * upperArm + Forearm * forearm;
    }

    /// <summary>The x, y and z of <see cref="At"/> for each row; null unless the four arm angles are there.</summary>
    /// <param name="angles">A column for each of <paramref name="joints"/>, in any order.</param>
    public static RowMatrix? Of(IReadOnlyList<string> joints, RowMatrix angles)
    {
        var names = joints.Select(joint => joint.ToLowerInvariant()).ToList();
        var columns = ArmPose.Joints.Select(joint => names.IndexOf(joint)).ToList();
        if (columns.Contains(-1))
        {
            return null;
        }

        var poses = angles.SelectColumns(columns);
        var path = RowMatrix.Zeros(poses.Rows, 3);
        for (var row = 0; row < poses.Rows; row++)
        {
            At(ArmPose.From(poses.Row(row))).CopyTo(path.Row(row));
        }

        return path;
    }
}
