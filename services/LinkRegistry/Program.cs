using Aiem.LinkRegistry;

return await ServiceHost.RunAsync(new LinkRegistryService(), args);
