using Aiem.PatternCatalog;
using Aiem.ServiceDefaults.Hosting;

return await ServiceHost.RunAsync(new PatternCatalogService(), args);
