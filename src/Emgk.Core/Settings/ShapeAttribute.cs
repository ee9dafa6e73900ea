namespace Emgk.Core.Settings;

/// <param name="words">How the reference describes the shapes.</param>
/// <param name="schema">The same as JSON Schema.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ShapeAttribute(string words, string schema) : Attribute
{
    public string Words => words;

    public string Schema => schema;
}
