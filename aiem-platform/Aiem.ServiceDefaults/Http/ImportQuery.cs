using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.ServiceDefaults.Http;

/// <summary>How an import treats what is already stored.</summary>
public sealed record ImportQuery
{
    [FromQuery(Name = "replace")]
    [Description("Overwrite what is stored and differs. Without it, any difference refuses the whole import.")]
    public bool? Replace { get; init; }

    [FromQuery(Name = "dryRun")]
    [Description("Answer as the import would, but store nothing.")]
    public bool? DryRun { get; init; }
}
