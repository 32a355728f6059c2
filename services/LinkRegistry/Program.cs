using Aiem.LinkRegistry;
using Aiem.ServiceDefaults.Hosting;

return await ServiceHost.RunAsync(new LinkRegistryService(), args);
