using System.Text;
using Ledger.App.CommandLine;

var profile = StartupProfile.Start(args);
Console.OutputEncoding = new UTF8Encoding(false);
await using var output = Console.OpenStandardOutput();
var terminal = new Terminal(
    output,
    Console.Error,
    Environment.GetEnvironmentVariable,
    IsInteractive: !Console.IsErrorRedirected,
    ShowsOutput: !Console.IsOutputRedirected
);

// Libraries print notices of their own, which must not end up among the results.
Console.SetOut(Console.Error);
var status = await Cli.RunAsync(args, terminal);
profile?.Stop(isWhole: status == 0);
return status;
