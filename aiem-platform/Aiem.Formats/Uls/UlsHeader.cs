namespace Aiem.Formats.Uls;

/// <param name="IsRegistration">Whether it is of the 3650 MHz service, whose stations have no paths.</param>
internal readonly record struct UlsHeader(string CallSign, bool IsActive, bool IsRegistration);
