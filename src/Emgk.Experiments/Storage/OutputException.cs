namespace Emgk.Experiments.Storage;

/// <summary>A result could not be written, as on a full disk. It stops the run.</summary>
internal sealed class OutputException(string path, Exception cause) : Exception(
    $"{path}: this cannot be written. {cause.Message}\n"
    + "Free some space or choose another --out. What was finished is kept, and the same command resumes.",
    cause)
{
    /// <summary>Does something to a file, and names the file if the system refuses.</summary>
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OutputException(path, error);
        }
    }
}
