using System.Text;
using Aiem.Cli;
using Aiem.Cli.Terminal;

if (args is ["serve" or "alerts" or "plan", ..])
{
    StopSignals.HeedInterrupts();
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

return await Failures.RunAsync(AiemCommand.Create(), args);
