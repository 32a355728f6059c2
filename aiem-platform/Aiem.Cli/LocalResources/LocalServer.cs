namespace Aiem.Cli.LocalResources;

/// <summary>A server that runs on this machine, as its data folder describes it.</summary>
internal sealed record LocalServer(string Folder, Uri Address, string Key)
{
    public const int DefaultPort = 5080;
}
