namespace Aiem.Formats.Patterns;

public enum PatternFormat
{
    /// <summary>NSMA 1999.</summary>
    Adf,

    /// <summary>NSMA 1989.</summary>
    Nsm,

    /// <summary>Planet MSI, as is <see cref="Pln"/>.</summary>
    Msi,
    Pln,

    /// <summary>Radio Mobile.</summary>
    Ant,
    Csv,
    Xlsx,
    Json,
}
