namespace Aiem.ServiceDefaults.Http;

public static class ApiRoutes
{
    public const string Root = "/api/v1";
}
