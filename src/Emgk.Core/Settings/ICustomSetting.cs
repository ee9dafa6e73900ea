namespace Emgk.Core.Settings;

/// <summary>
/// A setting that can be written in more than one shape. The type has a constructor that takes the <see cref="Node"/>
/// and the key's path, and carries a <see cref="ShapeAttribute"/>.
/// </summary>
internal interface ICustomSetting
{
    Node ToNode();
}

/// <param name="words">How the reference describes the shapes.</param>
/// <param name="schema">The same as JSON Schema.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShapeAttribute(string words, string schema) : Attribute
{
    public string Words => words;

    public string Schema => schema;
}
