using System.CommandLine;
using Aiem.Cli.Alerts;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Antennas;
using Aiem.Cli.Auditing;
using Aiem.Cli.Designing;
using Aiem.Cli.Importing;
using Aiem.Cli.Keys;
using Aiem.Cli.Planning;
using Aiem.Cli.Serving;

namespace Aiem.Cli;

internal static class AiemCommand
{
    public static RootCommand Create() =>
        new("AIEM keeps point-to-point microwave links from interfering.")
        {
            new AnalyzeCommand(),
            new PlanCommand(),
            new RankCommand(),
            new ChannelsCommand(),
            new DesignCommand(),
            new LossCommand(),
            new TerrainCommand(),
            new AntennaCommand(),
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
}
