using Aiem.InterferenceEngine;

return await ServiceHost.RunAsync(new InterferenceEngineService(), args);
