using Aiem.PatternCatalog;

return await ServiceHost.RunAsync(new PatternCatalogService(), args);
