using System.CommandLine;
using Emgk.Cli.Display;
using Emgk.Experiments.Reference;

namespace Emgk.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new ExampleCommand(
            "schema",
            "Print the JSON Schema of configs, with which editors complete and check keys.",
            "emgk schema > emgk.schema.json    # then begin a config with the next line",
            "# yaml-language-server: $schema=emgk.schema.json");
        command.SetAction(_ => terminal.Out.Write(ConfigSchema.Text()));
        return command;
    }
}
