namespace Aiem.Cli.Serving;

/// <summary>A server that runs on this machine, as its data folder describes it.</summary>
internal sealed record LocalServer(string Folder, Uri Address, string Key);
