namespace Aiem.Radio.Design;

/// <summary>What a worksheet has to say beside its figures. Each sentence stands once, in the order in which it came up.</summary>
internal sealed class Notes
{
    public List<string> Failures { get; } = [];

    public List<string> NotEvaluated { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Assumptions { get; } = [];

    /// <summary>The figure that was given, or else the usual one, which is then noted.</summary>
    /// <param name="setting">Its name in the settings.</param>
    public double Assume(double? given, double usual, string setting, string meaning)
    {
        Assumptions.AddRange(given is null ? [$"Assumed: {setting} is {usual} ({meaning})."] : []);
        return given ?? usual;
    }

    public void WarnUnless(bool isWithin, string warning) => Warnings.AddRange(isWithin ? [] : [warning]);
}
