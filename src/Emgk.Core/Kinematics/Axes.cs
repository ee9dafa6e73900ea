namespace Emgk.Core.Kinematics;

/// <summary>
/// The orientation of a body segment, as its three axes seen from outside. In the anatomical position of a right arm
/// X points forward, Y up and Z to the right, as the ISB recommends.
/// </summary>
internal readonly record struct Axes(Vector3D X, Vector3D Y, Vector3D Z)
{
    /// <summary>Turned about the vector's direction by its length in radians.</summary>
    public static Axes Turned(Vector3D rotation)
    {
        var angle = rotation.Length;
        var axis = angle > 0 ? rotation.Unit : default;
        var (sin, cos) = Math.SinCos(angle);
        return new(Turn(new(1, 0, 0)), Turn(new(0, 1, 0)), Turn(new(0, 0, 1)));

        // Rodrigues' formula.
        Vector3D Turn(Vector3D v) => cos * v + sin * axis.Cross(v) + (1 - cos) * axis.Dot(v) * axis;
    }

    /// <summary>Y lies along <paramref name="up"/>, and X as near to <paramref name="forward"/> as it can.</summary>
    public static Axes Upright(Vector3D up, Vector3D forward)
    {
        var (y, z) = (up.Unit, forward.Cross(up).Unit);
        return new(y.Cross(z), y, z);
    }

    public Vector3D ToOuter(Vector3D local) => local.X * X + local.Y * Y + local.Z * Z;

    public Axes ToOuter(Axes local) => new(ToOuter(local.X), ToOuter(local.Y), ToOuter(local.Z));

    public Vector3D ToLocal(Vector3D outer) => new(X.Dot(outer), Y.Dot(outer), Z.Dot(outer));

    public Axes ToLocal(Axes outer) => new(ToLocal(outer.X), ToLocal(outer.Y), ToLocal(outer.Z));
}
