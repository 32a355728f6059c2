using Aiem.Planner;
using Aiem.ServiceDefaults.Hosting;

return await ServiceHost.RunAsync(new PlannerService(), args);
