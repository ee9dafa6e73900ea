namespace Emgk.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A job failed, or a result could not be written. The others' results are kept.</summary>
    public const int Failed = 1;

    /// <summary>The command, the config or the input is wrong.</summary>
    public const int WrongInput = 2;

    public const int RequirementMissed = 3;
}
