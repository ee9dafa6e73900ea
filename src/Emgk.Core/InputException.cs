namespace Emgk.Core;

/// <summary>A mistake in a command, config or input file, worded for the person who has to fix it.</summary>
/// <param name="place">The file and the line or key, such as <c>elbow.yaml:14</c>.</param>
/// <param name="cause">What is wrong, as a sentence that starts in lower case.</param>
/// <param name="fix">What to do about it, as a sentence.</param>
internal class InputException(string place, string cause, string fix) : Exception($"{place}: {cause}\n{fix}")
{
    public string Place => place;

    public string Cause => cause;

    public string Fix => fix;
}
