using Aiem.Gateway;
using Aiem.ServiceDefaults.Hosting;

return await ServiceHost.RunAsync(new GatewayService(), args);
