namespace Emgk.Core.Settings;

/// <summary>Marks a property of a settings record that fitting fills in: saved in a model, but no config key.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LearnedAttribute : Attribute;
