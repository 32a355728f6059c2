using Aiem.Planner;

return await ServiceHost.RunAsync(new PlannerService(), args);
