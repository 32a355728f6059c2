using Aiem.Gateway;

return await ServiceHost.RunAsync(new GatewayService(), args);
