namespace Aiem.Contracts;

/// <summary>Registers spell one model in many ways: HP8-59, hp8 59, HP-8/59.</summary>
public static class ModelNames
{
    /// <summary>Its letters, as capitals, and its digits. Two names with the same key are the same model.</summary>
    public static string KeyOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
