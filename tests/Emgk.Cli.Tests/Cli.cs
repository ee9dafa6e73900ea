using System.Text;

namespace Emgk.Cli.Tests;

/// <summary>One command line, run in this process.</summary>
internal sealed record Cli(int Status, string Out, string Error)
{
    /// <summary>The built executable, for tests that need a process or a working folder of their own.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "emgk.exe" : "emgk");

    public static Cli Run(params string[] args) => Pipe("", args);

    public static Cli Pipe(string input, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(input));
        var status = EmgkApp.Run(args, new Terminal(bytes, output, TextWriter.Synchronized(error)));
        return new Cli(status, output.ToString(), error.ToString());
    }

    /// <summary>Fails the test, with the command's own message, unless it succeeds.</summary>
    public static Cli Succeed(params string[] args) => Run(args).Expect(0);

    public Cli Expect(int status)
    {
        Assert.True(Status == status, $"The exit status is {Status}, not {status}.\n{Error}");
        return this;
    }
}
