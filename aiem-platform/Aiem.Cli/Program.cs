using System.CommandLine;
using System.Text;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Auditing;
using Aiem.Cli.Client;
using Aiem.Cli.Planning;
using Aiem.Cli.Serving;
using Aiem.Cli.Terminal;

if (args is ["serve" or "alerts" or "plan", ..])
{
    StopSignals.HeedInterrupts();
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

RootCommand aiem = new("AIEM keeps point-to-point microwave links from interfering.")
{
    new AnalyzeCommand(),
    new PlanCommand(),
    new RankCommand(),
    new ChannelsCommand(),
    new ConvertCommand(),
    new TemplateCommand(),
    new ServeCommand(),
    new ImportCommand(),
    new AlertsCommand(),
    new KeysCommand(),
    new AuditCommand(),
    new ExportCommand(),
    new RestoreCommand(),
};

return await Failures.RunAsync(aiem, args);
