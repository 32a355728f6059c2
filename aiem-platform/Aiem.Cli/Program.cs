using System.Text;
using Aiem.Cli;
using Aiem.Cli.Terminal;

if (args.FirstOrDefault() is "serve" or "alerts" or "plan")
{
    StopSignals.RestoreInterruptSignal();
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

return await CommandInvoker.RunAsync(AiemCommand.Create(), args);
