using Emgk.Cli;

return EmgkApp.Run(args, Terminal.OfProcess());
