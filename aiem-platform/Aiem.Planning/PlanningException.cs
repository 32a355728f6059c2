namespace Aiem.Planning;

/// <summary>A request cannot be planned. The message says what to supply.</summary>
/// <param name="requestField">The part of the request that is at fault.</param>
public sealed class PlanningException(string requestField, string message) : Exception(message)
{
    public string Field => requestField;
}
