using Aiem.Terrain;

namespace Aiem.InterferenceEngine.Terrain;

/// <summary>The terrain folder of the engine, or of a partition. It is scanned again whenever the analysis starts from nothing.</summary>
public sealed partial class EngineTerrain(TerrainSetting setting, ILogger<EngineTerrain> logger)
{
    private volatile TerrainFolder? folder;

    public TerrainFolder Folder => folder ?? Reopen();

    public TerrainFolder Reopen()
    {
        var opened = TerrainFolder.Open(setting.Folder, setting.CacheMiB);
        var newProblems = opened.Problems.Except(folder?.Problems ?? []);
        foreach (var problem in newProblems)
        {
            LogProblem(logger, problem);
        }

        folder = opened;
        return opened;
    }

    [LoggerMessage(LogLevel.Warning, "No height is taken from it, since {Problem}.")]
    private static partial void LogProblem(ILogger logger, string problem);
}
