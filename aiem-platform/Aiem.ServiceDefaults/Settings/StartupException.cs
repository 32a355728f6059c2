namespace Aiem.ServiceDefaults.Settings;

/// <summary>A service cannot start. The message is one plain sentence for the operator.</summary>
public sealed class StartupException(string message, Exception? inner = null) : Exception(message, inner);
