using Aiem.InterferenceEngine;
using Aiem.InterferenceEngine.Partitions;
using Aiem.ServiceDefaults.Hosting;

return await ServiceHost.RunAsync(
    settings =>
        settings.Text("Partition") is null
            ? new InterferenceEngineService()
            : new PartitionService(settings.Number("Partition", defaultValue: 1)),
    args
);
