using System.CommandLine;
using Emgk.Cli.Display;
using Emgk.Experiments.Prediction;

namespace Emgk.Cli.Commands;

internal static class StreamCommand
{
    public static Command Create(Terminal terminal)
    {
        var flags = new DecodeFlags();
        var command = new ExampleCommand(
            "stream",
            "Decode live: rows of EMG on standard input, estimates as CSV on standard output.",
            "amplifier | emgk stream --model elbow.emgk | controller",
            "emgk stream --model elbow.emgk < curl.csv");
        command.Add(flags.All);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(flags.Model);
            void Warn(string warning) => terminal.Error.WriteLine(TerminalLog.Format("warning", warning));

            try
            {
                using var pipe = terminal.OpenPipe() is { } opened ? new StreamWriter(opened) : null;
                new LivePrediction(ModelFile.Load(path), path, flags.Options(parsed), pipe ?? terminal.Out, Warn)
                    .Run(terminal.In);
            }
            catch (IOException error) when (Terminal.IsBrokenPipe(error))
            {
                // An amplifier's rows never end, so the reader's leaving is the usual way to stop.
            }
        });
        return command;
    }
}
