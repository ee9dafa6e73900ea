using System.CommandLine;
using Emgk.Cli.Display;
using Emgk.Core;
using Emgk.Experiments.Running;
using Serilog.Events;

namespace Emgk.Cli.Commands;

/// <summary>The flags of a command that works for a while: how many threads it takes, and how much it says.</summary>
internal sealed class WorkFlags
{
    public Option<int?> Jobs { get; } = new("--jobs", "-j")
    {
        HelpName = "N",
        Description = "How many jobs to run at a time. Default: one a core.",
    };

    public Option<bool> Quiet { get; } = new("--quiet", "-q") { Description = "Log errors only." };

    public Option<bool> Verbose { get; } = new("--verbose", "-v") { Description = "Log each job, and every warning." };

    public IEnumerable<Option> All => [Jobs, Quiet, Verbose];

    /// <summary>Does the work with a log, and on a terminal under a progress bar.</summary>
    public T Run<T>(ParseResult parsed, Terminal terminal, string folder, Func<RunOptions, T> work)
    {
        var threads = parsed.GetValue(Jobs) ?? Environment.ProcessorCount;
        if (threads < 1)
        {
            throw new InputException($"--jobs {threads}", "at least one job must run at a time.", "Pass 1 or more.");
        }

        var level = parsed.GetValue(Quiet) ? LogEventLevel.Error
            : parsed.GetValue(Verbose) ? LogEventLevel.Debug
            : LogEventLevel.Information;
        T Logged(Action<string> writeLine, Action<int, int> onProgress)
        {
            using var log = TerminalLog.Create(writeLine, level);
            return work(new RunOptions(folder) { Threads = threads, Log = log, OnProgress = onProgress });
        }

        return terminal.IsInteractive && level != LogEventLevel.Error
            ? ProgressBar.Show(parsed.CommandResult.Command.Name, Logged)
            : Logged(terminal.Error.WriteLine, (_, _) => { });
    }
}
