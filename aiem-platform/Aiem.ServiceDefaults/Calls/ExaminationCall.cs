namespace Aiem.ServiceDefaults.Calls;

/// <summary>The registry's question to the engine. The gateway has no route for it.</summary>
/// <param name="LinksPosition">The end of the links feed, which the registry holds still until it has decided.</param>
public sealed record ExaminationCall(string Link, long LinksPosition, bool WithAlerts)
{
    public const string Route = "/examinations";

    /// <summary>Answers with the present positions of the links, patterns and rules. Any role may read it.</summary>
    public const string InputsRoute = "/engine/inputs";
}
