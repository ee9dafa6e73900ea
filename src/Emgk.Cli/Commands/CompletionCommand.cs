using System.CommandLine;
using Emgk.Cli.Display;

namespace Emgk.Cli.Commands;

/// <summary>Each script asks emgk itself, through the <c>[suggest]</c> directive, so none can go out of date.</summary>
internal static class CompletionCommand
{
    private const string Bash = """
        _emgk() {
          local word=${COMP_WORDS[COMP_CWORD]} choice
          COMPREPLY=()
          case ${COMP_WORDS[COMP_CWORD - 1]} in --config | -c | --data | --out | -o | --model | -m) return ;; esac
          while IFS= read -r choice; do
            [[ $choice == "$word"* && ($word == -* || $choice != [-/]*) ]] && COMPREPLY+=("$choice")
          done < <(emgk "[suggest:$COMP_POINT]" "$COMP_LINE" 2>/dev/null)
        }
        complete -o default -F _emgk emgk
        """;

    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = Bash,
        ["zsh"] = $"autoload -U +X compinit bashcompinit && compinit && bashcompinit\n{Bash}",
        ["fish"] = """
            complete --command emgk --arguments '(emgk "[suggest]" (commandline --current-process --cut-at-cursor))'
            """,
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName emgk -ScriptBlock {
              param($word, $command, $cursor)
              $line = "$command".PadRight($cursor)
              emgk "[suggest:$cursor]" $line | Where-Object { $_ -like "$word*" }
            }
            """,
    };

    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL");
        shell.AcceptOnlyFromAmong([.. Scripts.Keys]);
        var command = new ExampleCommand(
            "completion",
            "Print a script that makes a shell complete emgk's commands and options.",
            "source <(emgk completion bash)",
            "emgk completion powershell | Out-String | Invoke-Expression")
        { shell };
        command.SetAction(parsed => terminal.Out.Write($"{Scripts[parsed.GetRequiredValue(shell)]}\n"));
        return command;
    }
}
