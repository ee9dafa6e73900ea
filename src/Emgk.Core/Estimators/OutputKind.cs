namespace Emgk.Core.Estimators;

internal enum OutputKind
{
    /// <summary>Degrees. Always the first kind.</summary>
    Angle,

    /// <summary>The lower end of the angle's interval, in degrees.</summary>
    Low,

    /// <summary>The upper end of the angle's interval, in degrees.</summary>
    High,

    /// <summary>Degrees a second.</summary>
    Velocity,

    /// <summary>The class of the change since the previous frame, in degrees.</summary>
    Step,
}
