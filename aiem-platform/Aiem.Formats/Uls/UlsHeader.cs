namespace Aiem.Formats.Uls;

/// <summary>A row of the table HD.</summary>
/// <param name="IsRegistration">Whether it is of the 3650 MHz service, whose stations have no paths.</param>
internal readonly record struct UlsHeader(string CallSign, bool IsActive, bool IsRegistration);
