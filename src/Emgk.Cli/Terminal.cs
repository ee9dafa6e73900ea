using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Emgk.Cli;

/// <summary>
/// The three standard streams. Results go to <paramref name="Out"/>, and all else to <paramref name="Error"/>.
/// </summary>
/// <param name="IsInteractive">Whether a person watches standard error, so that it may show a progress bar.</param>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error, bool IsInteractive = false)
{
    private const string ShowCursor = "\e[?25h";

    /// <summary>Standard output, such that writing fails once its reader has gone; null if it is no pipe.</summary>
    public Func<Stream?> OpenPipe { get; private init; } = () => null;

    /// <summary>Whether it is EPIPE: nothing reads the output any more.</summary>
    public static bool IsBrokenPipe(IOException error) => error.HResult == 32;

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
        }

        var terminal = new Terminal(
            Console.OpenStandardInput(),
            new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 14),
            TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true }),
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            OpenPipe = PipeOfProcess,
        };

        // Every file takes its name only once it is whole, so the process may simply end.
        if (terminal.IsInteractive)
        {
            Console.CancelKeyPress += (_, _) =>
                terminal.Error.WriteLine($"{ShowCursor}\nInterrupted. What was finished is kept.");
        }

        return terminal;
    }

    // The console's own stream hides a broken pipe.
    private static FileStream? PipeOfProcess() => !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
        ? pipe
        : null;
}
