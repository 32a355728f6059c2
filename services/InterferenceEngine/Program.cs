using Aiem.InterferenceEngine;
using Aiem.InterferenceEngine.Partitions;

return await ServiceHost.RunAsync(
    settings =>
        settings.Text("Partition") is null ? new InterferenceEngineService() : new PartitionService(settings.Number("Partition", usual: 1)),
    args
);
