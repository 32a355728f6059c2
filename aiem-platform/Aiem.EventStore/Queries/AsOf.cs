using System.Text.RegularExpressions;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Queries;

/// <summary>Times in a query.</summary>
public static partial class AsOf
{
    public const string Parameter = "asOf";

    public static TBuilder TakesAsOf<TBuilder>(this TBuilder routes)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(new ReadsThePast());

    /// <summary>Null for the present.</summary>
    public static DateTimeOffset? Of(HttpContext http) =>
        http.Request.Query.TryGetValue(Parameter, out var text) ? Parse(Parameter, text.ToString()) : null;

    public static DateTimeOffset Parse(string parameter, string text) =>
        Instants.Parse(PlusReadAsSpace().Replace(text, "+")) ?? throw RefusalException.Invalid(parameter, Instants.WhyNot(text));

    // In a query, the plus of an offset becomes a space unless it was encoded.
    [GeneratedRegex(@"(?<=:[0-9]{2}(\.[0-9]+)?) (?=[0-9]{2}(:?[0-9]{2})?$)")]
    private static partial Regex PlusReadAsSpace();
}
