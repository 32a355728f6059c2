namespace Aiem.ServiceDefaults.Settings;

/// <summary>The services' names, by which they find each other.</summary>
public static class ServiceNames
{
    public const string Gateway = "gateway";
    public const string Registry = "registry";
    public const string Catalog = "catalog";
    public const string Engine = "engine";
    public const string Planner = "planner";
}
