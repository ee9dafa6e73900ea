namespace Emgk.Core.Settings;

/// <summary>
/// A setting that can be written in more than one shape. The type has a constructor that takes the <see cref="Node"/>
/// and the key's path, and carries a <see cref="ShapeAttribute"/>.
/// </summary>
internal interface ICustomSetting
{
    Node ToNode();
}
