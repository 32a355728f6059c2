namespace Aiem.Radio.Design;

/// <summary>What a worksheet has to say beside its figures. Each sentence stands once, in the order in which it came up.</summary>
internal sealed class DesignNotes
{
    public List<string> Failures { get; } = [];

    public List<string> NotEvaluated { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Assumptions { get; } = [];

    /// <summary>The figure that was given, or else the default, which is then noted.</summary>
    /// <param name="setting">Its name in the settings.</param>
    public double Assume(double? given, double defaultValue, string setting, string meaning)
    {
        if (given is null)
        {
            Assumptions.Add($"Assumed: {setting} is {defaultValue} ({meaning}).");
        }

        return given ?? defaultValue;
    }

    public void WarnUnless(bool condition, string warning)
    {
        if (!condition)
        {
            Warnings.Add(warning);
        }
    }
}
